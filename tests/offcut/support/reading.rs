//! What a job is read as, in a form that a test can compare at a glance.

use serde_json::Value;

use super::{Folder, offered_flags};

/// The result of `inspect`, also for a job with faults.
pub struct Reading<'a> {
    folder: &'a Folder,
    arguments: String,
    pub json: Value,
}

impl Folder {
    /// `job.dxf` with these flags, on sheets that no outline of a test resembles unless the flags give others.
    #[track_caller]
    pub fn reading(&self, flags: &str) -> Reading<'_> {
        self.reading_of("job.dxf", flags)
    }

    #[track_caller]
    pub fn reading_of(&self, file: &str, flags: &str) -> Reading<'_> {
        let sheet = if flags.contains("--sheet ") { "" } else { "--sheet 1900x1700mm" };
        Reading::new(self, format!("{file} {sheet} {flags}"))
    }
}

impl<'a> Reading<'a> {
    #[track_caller]
    fn new(folder: &'a Folder, arguments: String) -> Self {
        let outcome = folder.run(&format!("inspect --json {arguments}"));
        let json: Value = serde_json::from_str(&outcome.stdout).expect(&outcome.stderr);
        assert!(json["files"].is_array(), "{}", outcome.stderr);
        Self { folder, arguments, json }
    }

    /// Each as `100x50 2 holes 1 marks`, without the counts that are 0, and sorted. The job must have no fault.
    #[track_caller]
    pub fn parts(&self) -> Vec<String> {
        assert_eq!(self.json["faults"], serde_json::json!([]));
        let line = |part: &Value| {
            let [width, height] = ["width", "height"].map(|key| part[key].as_f64().unwrap().round());
            let count = |key: &str, word| if part[key] == 0 { String::new() } else { format!(" {} {word}", part[key]) };
            format!("{width}x{height}{}{}", count("cutouts", "holes"), count("markings", "marks"))
        };
        let files = self.json["files"].as_array().unwrap();
        let mut parts: Vec<_> = files.iter().flat_map(|file| file["parts"].as_array().unwrap()).map(line).collect();
        parts.sort();
        parts
    }

    /// The kind of each fault, and then of each warning.
    pub fn kinds(&self) -> Vec<&str> {
        self.messages().map(|message| message["kind"].as_str().unwrap()).collect()
    }

    /// Each group of lines as `LAYER operation`.
    pub fn operations(&self) -> Vec<String> {
        let line = |group: &Value| ["layer", "operation"].map(|key| group[key].as_str().unwrap()).join(" ");
        self.json["files"][0]["operations"].as_array().unwrap().iter().map(line).collect()
    }

    /// The same job with the flags that the message of this kind offers, counted from 0.
    #[track_caller]
    pub fn following(&self, kind: &str, choice: usize) -> Self {
        let message = self.messages().find(|message| message["kind"] == kind);
        let flags = offered_flags(message.unwrap_or_else(|| panic!("no {kind} in {:?}", self.kinds())));
        Self::new(self.folder, format!("{} {}", self.arguments, flags[choice]))
    }

    fn messages(&self) -> impl Iterator<Item = &Value> {
        ["fault_details", "warning_details"].into_iter().flat_map(|key| self.json[key].as_array().unwrap())
    }
}
