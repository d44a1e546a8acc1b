//! The name of a drawing as a list gives it, and the files that it can mean.

use std::path::{Component, Path, PathBuf};

use super::format::Format;
use crate::model::folded;

pub(super) struct ListedName {
    /// The folder that the list is in.
    folder: PathBuf,
    /// Its folders, and the file last.
    pieces: Vec<String>,
}

impl ListedName {
    /// Of a path that leads out of the list's folder, such as one on another computer, only the file's name counts.
    pub fn new(cell: &str, list: &Path) -> Self {
        let pieces = cell.trim().split(['/', '\\']).filter(|piece| *piece != ".");
        let mut pieces: Vec<_> = pieces.map(str::to_owned).collect();
        if pieces.iter().any(|piece| !is_plain_name(piece)) {
            pieces = pieces.pop().filter(|name| is_plain_name(name)).into_iter().collect();
        }
        Self { folder: list.parent().unwrap_or(Path::new("")).into(), pieces }
    }

    /// The indexes of the files that fit the name best. There are several if it is unclear.
    ///
    /// Case does not count, and the extension may be left out.
    pub fn among<'a>(&self, files: impl Iterator<Item = &'a Path>) -> Vec<usize> {
        let (own, beside_list) = (folded_pieces(&PathBuf::from_iter(&self.pieces)), folded_pieces(&self.beside_list()));
        let fit = |file: &Path| {
            let spellings = [folded_pieces(file), folded_pieces(&file.with_extension(""))];
            let is_exact = spellings.contains(&beside_list);
            // An upload has lost its folders, and a list may leave them out.
            let has_same_end = spellings.iter().any(|file| file.ends_with(&own) || own.ends_with(file));
            let is_drawing = !Format::by_name(file).is_some_and(Format::is_list);
            (is_drawing && !own.is_empty() && has_same_end).then_some((is_exact, file == self.beside_list()))
        };

        let fits: Vec<_> = files.map(fit).collect();
        let best = fits.iter().copied().flatten().max();
        (0..fits.len()).filter(|&index| best.is_some() && fits[index] == best).collect()
    }

    /// Whether the two are in different folders, so that they cannot be one file.
    pub fn differs_from(&self, other: &Self) -> bool {
        let folders = self.pieces.iter().rev().zip(other.pieces.iter().rev()).skip(1);
        folders.into_iter().any(|(own, other)| folded(own) != folded(other))
    }

    /// Where the drawing may be on disk.
    pub fn paths_beside_list(&self) -> Vec<PathBuf> {
        let path = self.beside_list();
        match Format::by_name(&path) {
            _ if self.pieces.is_empty() => Vec::new(),
            Some(format) if format.is_list() => Vec::new(),
            Some(_) => vec![path],
            None => {
                ["dxf", "DXF", "dwg", "DWG", "svg", "SVG"].map(|extension| path.with_added_extension(extension)).into()
            }
        }
    }

    fn beside_list(&self) -> PathBuf {
        self.folder.join(PathBuf::from_iter(&self.pieces))
    }
}

fn is_plain_name(piece: &str) -> bool {
    !piece.is_empty() && piece != ".." && !piece.contains(':')
}

fn folded_pieces(path: &Path) -> Vec<String> {
    let pieces = path.components().filter(|piece| *piece != Component::CurDir);
    pieces.map(|piece| folded(&piece.as_os_str().to_string_lossy())).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    fn name(cell: &str) -> ListedName {
        ListedName::new(cell, Path::new("job/list.csv"))
    }

    #[test]
    fn the_file_beside_the_list_wins_over_others_of_its_name() {
        let files = ["job/old/a.dxf", "job/a.dxf", "job/left/b.dxf", "job/right/b.dxf", "c.DXF", "job/list.csv"];
        let found = |cell| name(cell).among(files.into_iter().map(Path::new));
        let cells = ["a.dxf", "A", "old\\a.dxf", "b.dxf", "parts/c.dxf", "D:\\work\\a.dxf", "list", "middle/b.dxf"];
        assert_eq!(cells.map(found), [&[1][..], &[1], &[0], &[2, 3], &[4], &[1], &[], &[]]);
    }

    #[test]
    fn no_name_leads_out_of_the_lists_folder() {
        for cell in ["../a.dxf", "/other/a.dxf", "C:\\other\\a.dxf", "x/../../a.dxf", "./a.dxf"] {
            assert_eq!(name(cell).paths_beside_list(), [Path::new("job/a.dxf")], "{cell}");
        }
        for cell in ["..", "C:a.dxf", "other/", ""] {
            assert!(name(cell).paths_beside_list().is_empty(), "{cell}");
        }
    }
}
