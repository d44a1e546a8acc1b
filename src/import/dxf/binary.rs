//! A binary DXF as the text one that it stands for.

use std::io::Write;

use crate::import::format::BINARY_DXF_SENTINEL;
use crate::model::{Error, Result, limits};

struct Cursor<'a>(&'a [u8]);

impl<'a> Cursor<'a> {
    fn take<const N: usize>(&mut self) -> Option<[u8; N]> {
        self.0.split_off(..N)?.try_into().ok()
    }

    fn string(&mut self) -> Option<&'a [u8]> {
        let length = self.0.iter().position(|&byte| byte == 0)?;
        Some(&self.0.split_off(..=length)?[..length])
    }
}

/// Strings stay in their code page.
pub(super) fn to_text(bytes: &[u8]) -> Result<Vec<u8>> {
    // The first code is 0. Up to R12 a code has one byte, and later two.
    let pairs = &bytes[BINARY_DXF_SENTINEL.len()..];
    let has_short_codes = pairs.get(1) != Some(&0);
    let (mut cursor, mut text) = (Cursor(pairs), Vec::new());
    while !text.ends_with(b"\n0\nEOF\n") {
        limits::FILE.check(text.len())?;
        copy_pair(&mut cursor, has_short_codes, &mut text)
            .ok_or_else(|| Error::cut_off().located(|location| location.byte = Some(bytes.len())))?;
    }
    Ok(text)
}

fn copy_pair(cursor: &mut Cursor, has_short_codes: bool, text: &mut Vec<u8>) -> Option<()> {
    let short = if has_short_codes { cursor.take::<1>()?[0] } else { u8::MAX };
    let code = if short == u8::MAX { u16::from_le_bytes(cursor.take()?) } else { short.into() };
    writeln!(text, "{code}").ok()?;
    match code {
        10..=59 | 110..=149 | 210..=239 | 460..=469 | 1010..=1059 => {
            write!(text, "{}", f64::from_le_bytes(cursor.take()?))
        }
        60..=79 | 170..=179 | 270..=289 | 370..=389 | 400..=409 | 1060..=1070 => {
            write!(text, "{}", i16::from_le_bytes(cursor.take()?))
        }
        90..=99 | 420..=429 | 440..=459 | 1071 => write!(text, "{}", i32::from_le_bytes(cursor.take()?)),
        160..=169 => write!(text, "{}", i64::from_le_bytes(cursor.take()?)),
        290..=299 => write!(text, "{}", cursor.take::<1>()?[0]),
        310..=319 | 1004 => {
            let [length] = cursor.take()?;
            cursor.0.split_off(..usize::from(length))?;
            Ok(())
        }
        _ => text.write_all(&cursor.string()?.split(|&byte| byte == b'\n').collect::<Vec<_>>().join(&b"^J"[..])),
    }
    .ok()?;
    text.push(b'\n');
    Some(())
}
