//! Users' text as a value in a DXF: one line, in which nothing acts as a code.

use std::borrow::Cow;
use std::fmt::Write;

use encoding_rs::WINDOWS_1252;

use crate::export::options::DxfVersion;

pub(super) struct Escaped<'a> {
    /// Each of its characters is one byte in the code page that our drawings declare.
    pub value: Cow<'a, str>,
    /// False if its end did not fit.
    pub is_whole: bool,
}

/// The name of a layer, line type or font.
pub(super) fn name(name: &str, version: DxfVersion) -> Escaped<'_> {
    escaped(name, false, version)
}

/// What a TEXT shows. There `%%` begins a code too.
pub(super) fn text(text: &str, version: DxfVersion) -> Escaped<'_> {
    escaped(text, text.contains("%%"), version)
}

pub(super) fn to_bytes(text: &str) -> Cow<'_, [u8]> {
    WINDOWS_1252.encode(text).0
}

fn escaped(text: &str, escapes_percent: bool, version: DxfVersion) -> Escaped<'_> {
    let most_bytes = match version {
        DxfVersion::R12 => 255,
        DxfVersion::R2000 => 2049,
    };
    if text.len() <= most_bytes && text.bytes().all(|byte| matches!(byte, b' '..=b'~') && !b"^%\\".contains(&byte)) {
        return Escaped { value: text.into(), is_whole: true };
    }

    // Readers of R12 need not know `\U+`. Later ones do, and some of them take every file for UTF-8.
    let stays = |c: char| if c.is_ascii() { c != '\\' } else { version == DxfVersion::R12 && is_in_code_page(c) };

    let (mut value, mut bytes) = (String::with_capacity(text.len()), 0);
    for c in text.chars() {
        let before = value.len();
        match c {
            '^' => value.push_str("^ "),
            '%' if escapes_percent => value.push_str("%%%"),
            _ if c.is_control() => value.push(' '),
            _ if stays(c) => value.push(c),
            _ => c.encode_utf16(&mut [0; 2]).iter().for_each(|unit| _ = write!(value, "\\U+{unit:04X}")),
        }
        bytes += value[before..].chars().count();
        if bytes > most_bytes {
            value.truncate(before);
            return Escaped { value: value.into(), is_whole: false };
        }
    }
    Escaped { value: value.into(), is_whole: true }
}

fn is_in_code_page(letter: char) -> bool {
    let (_, _, has_errors) = WINDOWS_1252.encode(letter.encode_utf8(&mut [0; 4]));
    !has_errors
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn users_text_cannot_start_a_group_or_a_code() {
        let escaped = text("a\n0\nEOF \\P ^J %%c ü", DxfVersion::R2000);
        assert_eq!(escaped.value, r"a 0 EOF \U+005CP ^ J %%%%%%c \U+00FC");
    }

    #[test]
    fn r12_has_the_letters_of_its_code_page_as_one_byte_each() {
        assert_eq!(*to_bytes(&text("Tür 5€ Я", DxfVersion::R12).value), *b"T\xFCr 5\x80 \\U+042F");
        assert!(text(&"ü".repeat(255), DxfVersion::R12).is_whole && !text(&"ü".repeat(256), DxfVersion::R12).is_whole);
    }
}
