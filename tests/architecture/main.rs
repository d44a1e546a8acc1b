//! Holds the shape of the source tree: imports run one way, with no circle between modules or files.

mod imports;

use std::collections::{BTreeMap, BTreeSet};
use std::path::Path;

use imports::{Module, SourceTree};

/// Each stage, with the stages that it may use. `docs/architecture.md` gives the reasons.
const STAGES: [(&str, &[&str]); 14] = [
    ("geometry", &[]),
    ("disk", &[]),
    ("model", &["geometry"]),
    ("import", &["geometry", "model"]),
    ("engine", &["geometry", "model"]),
    ("verify", &["geometry", "model"]),
    ("cam", &["geometry", "model", "verify"]),
    ("rack", &["geometry", "disk", "model", "import"]),
    ("export", &["geometry", "disk", "model", "import", "cam", "rack"]),
    ("results", &["geometry", "model", "import", "verify", "cam", "rack", "export"]),
    ("settings", &["model", "import", "engine", "cam", "export"]),
    ("pipeline", &["geometry", "model", "import", "engine", "verify", "cam", "rack", "export", "results", "settings"]),
    ("api", &["geometry", "model", "import", "engine", "rack", "export", "results", "settings", "pipeline"]),
    ("app", &["disk", "model", "import", "engine", "rack", "export", "results", "settings", "pipeline", "api"]),
];

fn our_imports() -> BTreeSet<(Module, Module)> {
    SourceTree::read(&Path::new(env!("CARGO_MANIFEST_DIR")).join("src")).imports()
}

/// The entries of one folder that import each other, directly or by way of others. A `mod.rs` is such an entry too.
///
/// A circle between files anywhere in the tree shows as one in the folder that holds them all.
fn in_circles(imports: &BTreeSet<(Module, Module)>) -> BTreeMap<String, BTreeSet<String>> {
    let mut uses: BTreeMap<String, BTreeSet<String>> = BTreeMap::new();
    for (from, to) in imports {
        let shared = from.iter().zip(to).take_while(|(a, b)| a == b).count();
        let entry = |module: &Module| module[..module.len().min(shared + 1)].join("/");
        uses.entry(entry(from)).or_default().insert(entry(to));
    }

    // What uses nothing that is left, or is used by nothing that is left, is in no circle.
    loop {
        let before = uses.clone();
        uses.values_mut().for_each(|used| used.retain(|entry| before.contains_key(entry)));
        uses.retain(|entry, used| !used.is_empty() && before.values().any(|others| others.contains(entry)));
        if uses == before {
            return uses;
        }
    }
}

#[test]
fn no_modules_or_files_import_each_other() {
    let circles = in_circles(&our_imports());
    assert!(circles.is_empty(), "{circles:#?}");
}

#[test]
fn each_stage_uses_only_those_that_it_may() {
    let imports = our_imports();
    let stages: BTreeSet<_> =
        imports.iter().filter_map(|(from, to)| Some((&**from.first()?, &**to.first()?))).collect();
    let is_allowed = |from, to| STAGES.iter().any(|&(stage, used)| stage == from && (from == to || used.contains(&to)));

    let forbidden: Vec<_> = stages.iter().filter(|&&(from, to)| !is_allowed(from, to)).collect();
    assert!(forbidden.is_empty(), "{forbidden:?}");
    assert!(stages.contains(&("pipeline", "engine")), "the imports were not found");
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let circles = |in_c: &str| {
        let folder = tempfile::tempdir().unwrap();
        std::fs::create_dir(folder.path().join("a")).unwrap();
        let files = [
            ("lib.rs", "mod a; mod d;"),
            ("a/mod.rs", "mod b; mod c; pub use b::B; pub struct Own; fn f() { c::g() }"),
            ("a/b.rs", "use super::c::{self, g}; pub struct B;"),
            ("a/c.rs", in_c),
            ("d.rs", "use crate::a::B;"),
        ];
        files.iter().for_each(|(name, text)| std::fs::write(folder.path().join(name), text).unwrap());
        in_circles(&SourceTree::read(folder.path()).imports()).into_keys().collect::<Vec<_>>()
    };

    assert!(circles("// use super::B;\n#[cfg(test)] mod tests { use crate::d::D; }").is_empty());
    assert_eq!(circles("use super::{B as Other};"), ["a/b", "a/c"]);
    assert_eq!(circles("use crate::a; fn g() { m!(a::B) }").len(), 3);
    assert_eq!(circles("use super::Own;"), ["a", "a/b", "a/c"]);
    assert_eq!(circles("fn g() -> crate::d::D {}"), ["a", "d"]);
}
