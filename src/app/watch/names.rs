//! The names that the results of the hot folder take.

use std::ffi::OsString;
use std::path::Path;

/// Leaves room for a number and an ending within the 255 bytes of a file name.
const LONGEST_STEM: usize = 200;

/// A job's name without its extension, and that extension with its dot. A folder has none.
pub(super) fn split(job: &Path) -> (String, OsString) {
    let extension = job.extension().filter(|_| !job.is_dir());
    let stem =
        if extension.is_some() { job.file_stem() } else { job.file_name() }.unwrap_or_default().to_string_lossy();
    let dotted = extension.map(|extension| [".".as_ref(), extension].into_iter().collect());
    (stem[..stem.floor_char_boundary(LONGEST_STEM)].to_owned(), dotted.unwrap_or_default())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_long_name_is_cut_between_characters() {
        let (stem, extension) = split(Path::new(&format!("{}.dxf", "板".repeat(80))));
        assert_eq!((stem, extension), ("板".repeat(66), ".dxf".into()));
    }
}
