//! Whether a file that is being copied has arrived.

use std::io::{self, Read, Seek, SeekFrom};
use std::path::Path;

use super::format::Format;
use crate::model::limits;

/// Whether a file that may still be arriving has its end.
///
/// What can never become a job counts as whole, so that it is refused without delay.
pub(crate) fn is_whole(file: &Path, mut content: impl Read + Seek) -> io::Result<bool> {
    const SAMPLE: u64 = 4096;
    let (mut head, mut tail) = (Vec::new(), Vec::new());
    content.by_ref().take(SAMPLE).read_to_end(&mut head)?;
    if head.starts_with(&[0xd0, 0xcf]) {
        return Ok(compound_file_is_whole(content).unwrap_or(false));
    }
    #[cfg(feature = "dwg")]
    if Format::of(file, &head) == Format::Dwg {
        content.take(limits::FILE.most as u64).read_to_end(&mut head)?;
        return Ok(head.len() > limits::FILE.most || super::dwg::is_whole(&head));
    }

    let length = content.seek(SeekFrom::End(0))?;
    content.seek(SeekFrom::Start(length.saturating_sub(SAMPLE)))?;
    content.take(SAMPLE).read_to_end(&mut tail)?;
    Ok(looks_whole(file, &head, &tail))
}

/// A compound file has no mark at its end, so each of its streams is read. An error means that a piece is missing.
fn compound_file_is_whole(mut content: impl Read + Seek) -> io::Result<bool> {
    /// The record that ends each worksheet of an xls. Only zeros follow the last one.
    const END_RECORD: u8 = 0x0a;
    content.rewind()?;
    let mut compound = cfb::CompoundFile::open(content)?;
    let streams: Vec<_> = compound.walk().filter(cfb::Entry::is_stream).collect();

    for stream in streams {
        let mut bytes = Vec::new();
        compound.open_stream(stream.path())?.take(limits::UNPACKED.most as u64).read_to_end(&mut bytes)?;
        // A copy that got its full length first can be read to its end before it is filled.
        let is_workbook = ["Workbook", "Book"].contains(&stream.name());
        if is_workbook && bytes.iter().rfind(|&&byte| byte != 0) != Some(&END_RECORD) {
            return Ok(false);
        }
    }
    Ok(true)
}

/// Judges any other file by its first and its last bytes.
fn looks_whole(file: &Path, head: &[u8], tail: &[u8]) -> bool {
    // Without zeros and marks, UTF-16 reads as ASCII.
    let visible = |bytes: &[u8]| bytes.iter().copied().filter(u8::is_ascii_graphic).collect::<Vec<_>>();
    let holds = |tail: &[u8], mark: &[u8]| tail.windows(mark.len()).any(|window| window == mark);
    match (Format::of(file, head), &visible(head)[..]) {
        _ if head.starts_with(b"PK") => holds(tail, b"PK\x05\x06"),
        // Windows gives a copy its full length first, and fills it afterwards.
        (Format::TextList, _) => !tail.is_empty() && !tail.ends_with(&[0; 4]),
        (Format::Svg, [b'<', ..]) => {
            let tail = visible(tail);
            [b"/svg>", b":svg>"].iter().any(|end| tail.ends_with(*end) || holds(&tail, &[&end[..], b"<!--"].concat()))
        }
        (_, [b'A', b'u', b't', b'o', ..]) => holds(tail, b"\0EOF\0"),
        (_, [] | [b'0' | b'9', ..]) => holds(&visible(tail), b"ENDSEC0EOF"),
        _ => true,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn no_beginning_of_a_drawing_looks_whole() {
        let text = "999\nnote\n  0\r\nSECTION\n2\nENTITIES\n0\nTEXT\n1\nEOF\n0\nENDSEC\n  0\r\nEOF";
        let wide: Vec<_> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_be_bytes).collect();
        let is_whole = |bytes: &[u8]| looks_whole(Path::new("a.dxf"), bytes, bytes);
        for bytes in [text.as_bytes(), &wide] {
            assert!(is_whole(bytes));
            assert!((0..bytes.len()).all(|length| !is_whole(&bytes[..length])));
        }
    }

    #[test]
    fn no_beginning_of_an_svg_looks_whole() {
        let text = b"<?xml version='1.0'?>\n<svg><g><path d='M0 0h9v9z'/></g></svg>";
        let is_whole = |bytes: &[u8]| looks_whole(Path::new("a.svg"), bytes, bytes);
        assert!(is_whole(text) && (0..text.len()).all(|length| !is_whole(&text[..length])));
    }

    #[test]
    fn no_beginning_of_an_xls_is_whole_even_at_its_full_length() {
        let mut compound =
            cfb::CompoundFile::create_with_version(cfb::Version::V3, io::Cursor::new(Vec::new())).unwrap();
        let records = [&[7; 6140][..], &[0x0a, 0, 0, 0]].concat();
        io::Write::write_all(&mut compound.create_stream("Workbook").unwrap(), &records).unwrap();
        compound.flush().unwrap();
        let bytes = compound.into_inner().into_inner();

        let is_whole = |bytes: &[u8]| is_whole(Path::new("a.xls"), io::Cursor::new(bytes)).unwrap();
        assert!(is_whole(&bytes));
        for length in (0..bytes.len() - 4).step_by(61) {
            let padded = [&bytes[..length], &vec![0; bytes.len() - length]].concat();
            assert!(!is_whole(&bytes[..length]) && !is_whole(&padded), "{length}");
        }
    }

    #[test]
    fn a_workbook_needs_its_directory_and_a_list_its_content() {
        let [workbook, list, drawing] = ["a.xlsx", "a.csv", "a.dxf"].map(Path::new);
        assert!(!looks_whole(workbook, b"PK\x03\x04", b"rows"));
        assert!(looks_whole(workbook, b"PK\x03\x04", b"PK\x05\x06\0\0"));
        assert!(!looks_whole(list, b"name", b"a,1\0\0\0\0\0") && looks_whole(list, b"name", b"a,1"));
        assert!(looks_whole(drawing, b"no drawing", b"no drawing"));
    }
}
