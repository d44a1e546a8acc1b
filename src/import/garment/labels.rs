//! The texts of a pattern, such as `Piece Name: FRONT`. Their keys come in capitals or not.

use crate::model::Text;

pub(super) const PIECE_NAME: &str = "piece name";

pub(in crate::import) fn names_a_piece(text: &str) -> bool {
    value(text, PIECE_NAME).is_some()
}

/// The first value for this key that is not empty.
pub(super) fn find<'a>(texts: &'a [Text], key: &str) -> Option<&'a str> {
    let lines = texts.iter().flat_map(|text| text.content.lines());
    lines.filter_map(|line| value(line, key)).find(|value| !value.is_empty())
}

fn value<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let (own, value) = text.split_once(':')?;
    own.trim().eq_ignore_ascii_case(key).then(|| value.trim())
}
