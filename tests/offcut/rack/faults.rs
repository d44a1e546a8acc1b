//! Damaged files, a full disk, races and kills.

use std::collections::{BTreeMap, BTreeSet};
use std::fs;
use std::process::Stdio;
use std::time::{Duration, Instant};

use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use super::{FLAGS, ONE_PART, nest, rack, refusal, remnants, shop, states};
use crate::support::{Folder, assert_says};

#[test]
fn a_damaged_file_is_named_with_its_line_is_kept_and_stops_nothing() {
    let folder = shop("600x900 600x410x4");
    let good = folder.read("rack/free/R2.toml");
    let damaged = [
        ("R2", good.replace("[600, 410]", "[600, 41O]"), "R2.toml, line 10: it is damaged"),
        ("R3", good.replace("[600, 0]", "[-600, 300]"), "cross"),
        ("R4", good.replace("format = 1", "format = 2"), "R4.toml: a later release"),
        ("R5", String::new(), "R5.toml"),
        ("R1 (copy)", good.clone(), "R1 (copy).toml: it is not named"),
    ];
    let folder =
        damaged.iter().fold(folder, |folder, (id, text, _)| folder.file(&format!("rack/free/{id}.toml"), text));

    let expected = Vec::from_iter(damaged.iter().map(|(.., words)| *words));
    assert_says(&rack(&folder, "list")["warnings"].to_string(), &expected);
    assert_says(&nest(&folder, "job.csv")["warnings"].to_string(), &expected);
    assert_eq!(states(&folder), ["R1 600x900 reserved", "R6 600x496 expected"]);
    damaged.iter().for_each(|(id, text, _)| assert_eq!(folder.read(&format!("rack/free/{id}.toml")), *text));

    rack(&folder, "remove R2");
    assert_eq!(folder.read("rack/history/R2.toml"), damaged[0].1);
}

#[test]
fn a_damaged_record_frees_nothing_until_its_nest_is_cancelled() {
    let folder = shop("600x900");
    nest(&folder, "job.csv");
    let file = "rack/reservations/N1/N1/nest.toml";
    let cut_off = folder.read(file).split("uses").next().unwrap().to_owned();
    let folder = folder.file(file, &cut_off);
    assert_says(&rack(&folder, "list")["warnings"].to_string(), &["nest.toml", "rack cancel N1"]);
    assert_says(&refusal(&folder, "cut N1"), &["it is damaged"]);
    assert_eq!(states(&folder), ["R1 600x900 reserved", "R2 600x496 expected"]);

    rack(&folder, "cancel N1");
    assert_eq!(
        (states(&folder), folder.read("rack/history/N1.cancelled/nest.toml")),
        (vec!["R1 600x900 free".into()], cut_off)
    );
}

#[test]
fn a_backup_that_is_restored_over_the_rack_frees_no_reserved_remnant() {
    let folder = shop("600x900");
    let backup = folder.read("rack/free/R1.toml");
    nest(&folder, "job.csv");
    let folder = folder.file("rack/free/R1.toml", backup);
    assert_says(&folder.run(&format!("nest job.csv -o b.dxf {FLAGS}")).stderr, &["no free remnant"]);
    assert_says(&rack(&folder, "list")["warnings"].to_string(), &["R1 is also in"]);
}

#[test]
fn a_rack_of_a_later_format_is_left_alone() {
    let folder = shop("600x900").file("rack/rack.toml", "format = 2");
    assert_says(&folder.run("rack add 5x5 --rack rack").stderr, &["rack.toml: a later release", "Upgrade"]);
    assert_says(&folder.refusal("job.csv --rack rack"), &["a later release"]);
}

/// These are the files of format 1, as a kill leaves them. Every later release must take them up.
#[test]
fn each_state_that_a_kill_can_leave_is_taken_up() {
    let piece =
        |side| format!("format = 1\nunit = 'mm'\noutline = [[0, 0], [{side}, 0], [{side}, {side}], [0, {side}]]");
    let record = |leaves: &str, uses: &str| {
        let known =
            "job = 'a'\nmade = '2026-01-01T00:00:00Z'\nmachine = 'pc'\nfolder = '/a'\noutput = 'a'\ndrawing = 'a'";
        format!(
            "format = 1\n{known}\ndrawing-fingerprint = '0'\njob-fingerprint = '0'\nleaves = [{leaves}]\nuses = [{uses}]"
        )
    };
    let folder = Folder::new()
        .file("rack/reservations/N1/R1.toml", piece(1))
        .file("rack/reservations/N1/N1.cut/nest.toml", record("'R2'", "'R1'"))
        .file("rack/reservations/N1/N1.cut/R2.toml", piece(2))
        .file("rack/reservations/N3/R3.toml", piece(3))
        .file("rack/reservations/N3/R4.toml", piece(4))
        .file("rack/reservations/N3/N2.cancelled/nest.toml", record("'R5'", "'R3', 'R4'"))
        .file("rack/reservations/N3/N2.cancelled/R5.toml", piece(5))
        .file("rack/reservations/N3/N3/nest.toml", record("", "'R4'"))
        .file("rack/reservations/N4/N4/nest.toml", record("", "'R6'"))
        .file("rack/reservations/N4/N4/unsaved", "")
        .file("rack/free/R6.toml", piece(6))
        .file("rack/.offcut-x.tmp/R7.toml", "half");
    assert_eq!(states(&folder), ["R2 2x2 free", "R3 3x3 free", "R4 4x4 reserved", "R6 6x6 free"]);
    assert_says(&refusal(&folder, "cut N4"), &["interrupted"]);
    assert_eq!(folder.names_in("rack/history"), ["N1.cut", "N2.cancelled"]);
}

#[cfg(unix)]
#[test]
fn a_full_disk_leaves_the_earlier_nest_and_the_rack_as_they_were() {
    let folder = shop("600x900 700x300");
    nest(&folder, "job.csv");
    let folder = folder.file("job.csv", format!("{ONE_PART}Lid,700,300,1,yes\n"));
    let before = (states(&folder), folder.read("job.nested.dxf"));

    // With no room the rack's own files fail. With a little, only the drawing does.
    for (blocks, arguments) in [
        (0, "rack add 5x5 --rack rack"),
        (0, "nest job.csv --rack rack --steps 1"),
        (2, "nest job.csv --rack rack --steps 1"),
    ] {
        let script = format!("trap '' XFSZ; ulimit -f {blocks}; exec \"$0\" {arguments}");
        let mut command = std::process::Command::new("sh");
        command.args(["-c", &script, env!("CARGO_BIN_EXE_offcut")]).current_dir(folder.path(""));
        let outcome = command.env("HOME", folder.path("")).output().unwrap();
        assert_says(&String::from_utf8_lossy(&outcome.stderr), &["cannot write"]);
        assert_eq!((states(&folder), folder.read("job.nested.dxf")), before, "{blocks} {arguments}");
    }
}

#[test]
fn jobs_that_want_the_same_remnant_at_once_each_get_another() {
    const JOBS: usize = 6;
    let folder = shop(&format!("600x400x{JOBS}"));
    let start = |job| {
        let mut command = folder.command(&format!("nest job.csv -o {job}.dxf {FLAGS}"));
        command.stdout(Stdio::null()).stderr(Stdio::piped()).spawn().unwrap()
    };
    for job in Vec::from_iter((0..JOBS).map(start)) {
        let outcome = job.wait_with_output().unwrap();
        assert!(outcome.status.success(), "{}", String::from_utf8_lossy(&outcome.stderr));
    }

    let all = rack(&folder, "list");
    let drawings: BTreeSet<_> = remnants(&all).iter().map(|one| one["nest"]["drawing"].as_str().unwrap()).collect();
    assert_eq!((drawings.len(), remnants(&all).len()), (JOBS, JOBS));
}

/// Each of eight workers nests, nests again, cuts and cancels, and most of its commands are killed on the way.
#[test]
fn eight_processes_that_are_killed_at_random_lose_no_remnant_and_promise_none_twice() {
    const WORKERS: u64 = 8;
    const COMMANDS: usize = 30;
    const PIECES: usize = 24;
    let folder = shop(&Vec::from_iter((0..PIECES).map(|index| format!("{}x1000", 600 + index))).join(" "));

    let work = |worker: u64| {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(worker);
        let (mut usual_time, mut cancelled) = ([Duration::ZERO; 2], BTreeSet::new());
        for step in 0..COMMANDS {
            let (output, quantity) = (format!("{worker}-{}.dxf", step / 10), random.random_range(1..=3));
            fs::write(folder.path(&format!("{worker}.csv")), ONE_PART.replace(",1,", &format!(",{quantity},")))
                .unwrap();
            let arguments = match random.random_range(0..6) {
                0 => format!("rack cut {output} --rack rack"),
                1 => format!("rack cancel {output} --rack rack"),
                _ => format!("nest {worker}.csv -o {output} --sheet 700x400 --from bottom {FLAGS}"),
            };

            let (started, usual) = (Instant::now(), &mut usual_time[usize::from(arguments.starts_with("nest"))]);
            let mut child = folder.command(&arguments).stdout(Stdio::null()).stderr(Stdio::null()).spawn().unwrap();
            // The rack is changed at the end of a command, so that is where the kills aim.
            let is_killed = !usual.is_zero() && random.random_bool(0.7);
            if is_killed {
                std::thread::sleep(usual.mul_f64(random.random_range(0.4..1.1)));
                child.kill().unwrap();
            }
            let status = child.wait().unwrap();
            *usual = if is_killed { *usual } else { started.elapsed() };

            assert!(
                is_killed || status.success() || arguments.starts_with("rack") && status.code() == Some(1),
                "{arguments}"
            );
            if arguments.starts_with("rack cancel") {
                cancelled.insert(output);
            } else if arguments.starts_with("nest") && status.success() {
                cancelled.remove(&output);
            }
        }
        cancelled
    };
    let cancelled: BTreeSet<_> = std::thread::scope(|scope| {
        let workers: Vec<_> = (0..WORKERS).map(|worker| scope.spawn(move || work(worker))).collect();
        workers.into_iter().flat_map(|worker| worker.join().unwrap()).collect()
    });
    assert_eq!(rack(&folder, "list")["warnings"].to_string(), "[]");

    // Every drawing that is on the disk can be cut, unless its worker has cancelled it.
    let mut cut_now = 0;
    for drawing in folder.names().iter().filter(|name| name.ends_with(".dxf")) {
        let outcome = folder.run(&format!("rack cut {drawing} --rack rack --json"));
        assert!(outcome.status == 0 || cancelled.contains(drawing), "{}", outcome.stderr);
        cut_now += usize::from(outcome.stdout.contains("\"gone\""));
    }
    for reservation in folder.names_in("rack/reservations") {
        for nest in
            folder.names_in(&format!("rack/reservations/{reservation}")).iter().filter(|name| name.starts_with('N'))
        {
            rack(&folder, &format!("cancel {nest}"));
        }
    }
    assert!(cut_now > 0 && states(&folder).iter().all(|state| state.ends_with("free")));

    // Each piece that ever existed is now free, or was used by exactly one nest that was cut.
    let mut existed: Vec<_> = (1..=PIECES).map(|number| format!("R{number}")).collect();
    let mut places = BTreeMap::<_, usize>::new();
    for nest in folder.names_in("rack/history").iter().filter(|name| name.ends_with(".cut")) {
        let record: toml::Table = folder.read(&format!("rack/history/{nest}/nest.toml")).parse().unwrap();
        let ids = |key: &str| {
            Vec::from_iter(record[key].as_array().unwrap().iter().map(|id| id.as_str().unwrap().to_owned()))
        };
        existed.extend(ids("leaves"));
        for id in ids("uses") {
            assert!(folder.path(&format!("rack/history/{nest}/{id}.used.toml")).exists(), "{nest} had no {id}");
            *places.entry(id).or_default() += 1;
        }
    }
    for remnant in remnants(&rack(&folder, "list")) {
        *places.entry(remnant["id"].as_str().unwrap().to_owned()).or_default() += 1;
    }
    assert_eq!(places, existed.into_iter().map(|id| (id, 1)).collect());
}
