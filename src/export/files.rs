//! Putting results on disk so that each appears whole or not at all.

use std::collections::HashSet;
use std::path::Path;

use super::document::{Document, Draft, Purpose};
use crate::disk::{folder_of, stage, stage_with};
use crate::model::{Error, ErrorKind, Result};

/// Fails now if a target could not be written after the search, or would overwrite an input or another target.
pub(super) fn check_targets<'a>(targets: impl Iterator<Item = &'a Path> + Clone, inputs: &[&Path]) -> Result<()> {
    refuse_inputs(targets.clone(), inputs)?;

    let mut seen = HashSet::new();
    for target in targets {
        if target.exists() && !target.is_file() {
            return Err(Error::new(ErrorKind::Output, "this is a folder or a device, not a file")
                .in_file(target)
                .advise("Give the name of the file to write"));
        }
        if !seen.insert(std::path::absolute(target).ok()) {
            return Err(Error::new(ErrorKind::Output, "two outputs have this name")
                .in_file(target)
                .advise("Rename one"));
        }

        let folder = folder_of(target);
        if matches!(folder.try_exists(), Ok(false)) {
            let cause = format!("cannot write it, because the folder {} does not exist", folder.display());
            return Err(Error::new(ErrorKind::Io, cause).in_file(target).advise("Make that folder, or choose another"));
        }
        stage(folder, b"").map_err(|fault| Error::io("write it", target, &fault))?;
    }
    Ok(())
}

fn refuse_inputs<'a>(mut targets: impl Iterator<Item = &'a Path>, inputs: &[&Path]) -> Result<()> {
    match targets.find(|target| inputs.iter().any(|input| same_file::is_same_file(input, target).unwrap_or(false))) {
        Some(target) => Err(Error::new(ErrorKind::Output, "this is an input, and is never overwritten")
            .in_file(target)
            .advise("Choose another name for the output")),
        None => Ok(()),
    }
}

/// Fails for a folder that can be neither written in nor made.
pub(super) fn check_folder(folder: &Path) -> Result<()> {
    let nearest = folder.ancestors().find(|folder| folder.exists()).unwrap_or(Path::new("."));
    stage(nearest, b"").map(drop).map_err(|fault| Error::io("write in it", folder, &fault))
}

/// Writes every document in full under a temporary name, and only then gives each its own name.
///
/// Drawings and reports replace older files. A remnant never does, and an input is never replaced.
pub(crate) fn save(documents: &[Draft], inputs: &[&Path]) -> Result<()> {
    refuse_inputs(documents.iter().map(|document| &*document.file), inputs)?;

    let staged = |Document { file, content, purpose }: &Draft| {
        let made = if *purpose == Purpose::Remnant { std::fs::create_dir_all(folder_of(file)) } else { Ok(()) };
        made.and_then(|()| stage_with(folder_of(file), |staged| content.write_to(staged)))
            .map_err(|fault| Error::io("write it", file, &fault))
    };
    let staged = documents.iter().map(staged).collect::<Result<Vec<_>>>()?;

    let mut remnants = Vec::new();
    let outcome = staged.into_iter().zip(documents).try_for_each(|(staged, Document { file, purpose, .. })| {
        let named = match purpose {
            Purpose::Remnant => staged.persist_noclobber(file).map(|()| remnants.push(file)),
            _ => staged.persist(file),
        };
        named.map_err(|fault| Error::io("write it", file, &fault.error))
    });

    // If the nest was not saved, its remnants will never exist.
    outcome.inspect_err(|_| remnants.iter().for_each(|file| _ = std::fs::remove_file(file)))
}
