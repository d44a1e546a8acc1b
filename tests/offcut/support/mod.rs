//! Runs the program in a folder of its own, and reads back what it wrote.

mod advice;
mod drawing;
#[cfg(feature = "dwg")]
pub mod dwg;
pub mod garment;
mod reading;
mod running;

use std::path::PathBuf;
use std::process::Command;

pub use advice::{offered_flags, warning_of_kind};
pub use drawing::Drawing;
use dxf::entities::EntityType;
use geo::{BoundingRect, Polygon};
pub use reading::Reading;
pub use running::{Running, wait_until};
use serde_json::Value;

pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn new() -> Self {
        Self(tempfile::tempdir().unwrap())
    }

    /// Holds the drawing as `job.dxf`.
    pub fn with(drawing: &Drawing) -> Self {
        Self::new().file("job.dxf", drawing.dxf())
    }

    /// Holds a fixture as `job.dxf`.
    pub fn with_fixture(name: &str) -> Self {
        Self::new().file("job.dxf", std::fs::read(format!("{}/fixtures/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap())
    }

    pub fn file(self, name: &str, content: impl AsRef<[u8]>) -> Self {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn names(&self) -> Vec<String> {
        self.names_in("")
    }

    /// Sorted, and none for a folder that is not there.
    pub fn names_in(&self, folder: &str) -> Vec<String> {
        let entries = self.path(folder).read_dir().into_iter().flatten().flatten();
        let mut names: Vec<_> = entries.map(|entry| entry.file_name().into_string().unwrap()).collect();
        names.sort();
        names
    }

    /// The program, cut off from the settings of whoever runs the tests.
    pub fn command(&self, arguments: &str) -> Command {
        self.command_of(env!("CARGO_BIN_EXE_offcut"), arguments)
    }

    pub fn command_of(&self, program: &str, arguments: &str) -> Command {
        let mut command = Command::new(program);
        command.args(arguments.split_whitespace()).current_dir(&self.0);
        command.env("HOME", self.0.path()).env("XDG_CONFIG_HOME", self.path("config"));
        command
    }

    pub fn run(&self, arguments: &str) -> Outcome {
        let output = self.command(arguments).output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Outcome { status: output.status.code().unwrap(), stdout: text(output.stdout), stderr: text(output.stderr) }
    }

    /// Nests `job.dxf` to `job.nested.dxf` with a short search that repeats exactly, and gives the JSON.
    #[track_caller]
    pub fn nest(&self, flags: &str) -> Value {
        let steps = if flags.contains("--steps") { "" } else { "--steps 300" };
        self.nest_files(&format!("job.dxf {steps} {flags}"))
    }

    /// The same for any files, with enough steps to choose among sheets.
    #[track_caller]
    pub fn nest_files(&self, arguments: &str) -> Value {
        let usual = [("--steps", "2000"), ("--threads", "2")];
        let output = (!arguments.starts_with("job.dxf")).then_some(("-o", "job.nested.dxf"));
        let usual = usual
            .into_iter()
            .filter(|(flag, _)| !arguments.contains(flag))
            .chain(output)
            .map(|(flag, value)| format!(" {flag} {value}"));
        let outcome = self.run(&format!("nest {arguments} --json{}", String::from_iter(usual)));
        let result: Value = serde_json::from_str(&outcome.stdout).expect(&outcome.stderr);
        let is_complete = result["parts_placed"] == result["parts_ordered"];
        assert_eq!(outcome.status, if is_complete { 0 } else { 3 }, "{}", outcome.stderr);
        result
    }

    /// What `inspect` reads from files without faults, as JSON.
    #[track_caller]
    pub fn inspect(&self, arguments: &str) -> Value {
        let outcome = self.run(&format!("inspect --json {arguments}"));
        assert_eq!(outcome.status, 0, "{}", outcome.stderr);
        serde_json::from_str(&outcome.stdout).unwrap()
    }

    /// The parts that are read, each as `2 Door 600x400`.
    #[track_caller]
    pub fn parts(&self, arguments: &str) -> Vec<String> {
        let read = self.inspect(arguments);
        let parts = read["files"].as_array().unwrap().iter().flat_map(|file| file["parts"].as_array().unwrap());
        let line = |part: &Value| {
            let [width, height] = ["width", "height"].map(|key| (part[key].as_f64().unwrap() * 100.0).round() / 100.0);
            format!("{} {} {width}x{height}", part["quantity"], part["name"].as_str().unwrap())
        };
        parts.map(line).collect()
    }

    /// The message for a job that must be refused with no trace on disk.
    #[track_caller]
    pub fn refusal(&self, arguments: &str) -> String {
        let before = self.names();
        let outcome = self.run(&format!("nest {arguments} --steps 1"));
        assert_eq!(outcome.status, 1, "{}{}", outcome.stdout, outcome.stderr);
        assert_eq!(self.names(), before);
        outcome.stderr
    }

    /// The vertices of each polyline on a layer of `job.nested.dxf`, in the file's order.
    pub fn written(&self, layer: &str) -> Vec<Polygon> {
        let drawing = dxf::Drawing::load_file(self.path("job.nested.dxf")).unwrap();
        let corners = |entity: &dxf::entities::Entity| match &entity.specific {
            EntityType::LwPolyline(line) => line.vertices.iter().map(|vertex| (vertex.x, vertex.y)).collect(),
            EntityType::Polyline(line) => {
                line.vertices().map(|vertex| (vertex.location.x, vertex.location.y)).collect()
            }
            other => panic!("{other:?} on layer {layer}"),
        };
        drawing
            .entities()
            .filter(|entity| entity.common.layer == layer && !matches!(entity.specific, EntityType::Text(_)))
            .map(|entity| Polygon::new(corners(entity), vec![]))
            .collect()
    }

    /// Left, bottom, right and top of each polyline on a layer, to a thousandth.
    pub fn boxes(&self, layer: &str) -> Vec<[f64; 4]> {
        let sides = |bounds: geo::Rect| [bounds.min().x, bounds.min().y, bounds.max().x, bounds.max().y];
        self.written(layer)
            .iter()
            .map(|polygon| sides(polygon.bounding_rect().unwrap()).map(|side| (side * 1e3).round() / 1e3))
            .collect()
    }
}

pub struct Outcome {
    pub status: i32,
    pub stdout: String,
    pub stderr: String,
}

#[track_caller]
pub fn assert_says(text: &str, expected: &[&str]) {
    for words in expected {
        assert!(text.contains(words), "`{words}` is not in:\n{text}");
    }
}

/// Name, width and height of each placed part, sorted by name.
pub fn placed(result: &Value) -> Vec<(String, f64, f64)> {
    let parts = result["sheets"].as_array().unwrap().iter().flat_map(|sheet| sheet["parts"].as_array().unwrap());
    let side = |part: &Value, key: &str| (part[key].as_f64().unwrap() * 1e3).round() / 1e3;
    let mut parts: Vec<_> = parts
        .map(|part| (part["name"].as_str().unwrap().to_owned(), side(part, "width"), side(part, "height")))
        .collect();
    parts.sort_by(|a, b| a.partial_cmp(b).unwrap());
    parts
}
