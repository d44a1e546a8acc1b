//! The rack: its commands, nests that use it, and what a kill or a full disk leaves of it.

mod commands;
mod faults;
mod hot_folder;
mod nesting;
mod outputs;

use serde_json::Value;

use crate::support::Folder;

/// One part of 600 x 400, which leaves a remnant on a piece of 600 x 900.
const ONE_PART: &str = "name,length,width,quantity,grain\nDoor,600,400,1,yes\n";
const FLAGS: &str = "--rack rack --gap 4 --steps 20 --threads 1 --json";

/// The JSON of a command that must succeed.
#[track_caller]
fn json(folder: &Folder, arguments: &str) -> Value {
    let outcome = folder.run(arguments);
    assert_eq!(outcome.status, 0, "{arguments}: {}", outcome.stderr);
    serde_json::from_str(&outcome.stdout).unwrap()
}

#[track_caller]
fn rack(folder: &Folder, arguments: &str) -> Value {
    json(folder, &format!("rack {arguments} --rack rack --json"))
}

#[track_caller]
fn nest(folder: &Folder, arguments: &str) -> Value {
    json(folder, &format!("nest {arguments} {FLAGS}"))
}

/// The message of a command of the rack that must fail, and change nothing.
#[track_caller]
fn refusal(folder: &Folder, arguments: &str) -> String {
    let before = states(folder);
    let outcome = folder.run(&format!("rack {arguments} --rack rack"));
    assert_eq!((outcome.status, states(folder)), (1, before), "{arguments}: {}", outcome.stdout);
    outcome.stderr
}

fn remnants(result: &Value) -> &Vec<Value> {
    result["remnants"].as_array().unwrap()
}

/// Each remnant as `R1 600x900 free`.
#[track_caller]
fn states(folder: &Folder) -> Vec<String> {
    let line = |remnant: &Value| {
        let [width, height] = ["width", "height"].map(|key| (remnant[key].as_f64().unwrap() * 100.0).round() / 100.0);
        format!("{} {width}x{height} {}", remnant["id"].as_str().unwrap(), remnant["state"].as_str().unwrap())
    };
    remnants(&rack(folder, "list")).iter().map(line).collect()
}

/// A folder with `job.csv`, and a rack that holds these pieces.
fn shop(pieces: &str) -> Folder {
    let folder = Folder::new().file("job.csv", ONE_PART);
    rack(&folder, &format!("add {pieces}"));
    folder
}
