//! Whether a DWG is whole and undamaged. acadrust tests no checksum, and would read such a file as another drawing.

use std::io::Cursor;

use acadrust::io::dwg::crc::{CRC16_SEED, crc16};
use acadrust::io::dwg::dwg_stream_readers::handle_reader::read_handles;
use acadrust::{DwgReadOptions, DwgReader, DxfError};

use crate::model::{Error, ErrorKind, Result, limits};

const CHECKSUM_BYTES: usize = 2;
/// In bytes, of an entry in the index: a handle and an offset.
const LONGEST_ENTRY: usize = 8;
/// From this version on, a record also says how long its list of handles is.
const FIRST_WITH_HANDLE_SIZE: &str = "AC1024";

/// The files of R11 and R12 have none, and acadrust finds their faults itself.
pub(super) fn has_sections(bytes: &[u8]) -> bool {
    !bytes.starts_with(b"AC1009")
}

/// A mesh is never cut, so its faces are not kept.
pub(super) fn options() -> DwgReadOptions {
    DwgReadOptions::default().with_mesh_limits(0, 0).with_max_decompressed_bytes(limits::UNPACKED_DWG.most)
}

pub(super) fn damaged() -> Error {
    Error::new(ErrorKind::DamagedFile, "this DWG file is cut off or damaged")
        .advise("Copy it again, or open it with RECOVER in the CAD program and save it")
}

pub(super) fn refusal(fault: &DxfError) -> Error {
    let is_too_large = fault.to_string().contains("max_decompressed_bytes");
    if is_too_large { limits::UNPACKED_DWG.passed_by("this") } else { damaged() }
}

/// Fails unless the index of objects is there up to its end, and it and each object have the right checksum.
pub(super) fn check(bytes: &[u8]) -> Result<()> {
    let mut reader = DwgReader::from_stream_with_options(Cursor::new(bytes), options());
    let header = reader.read_file_header().map_err(|fault| refusal(&fault))?;
    let mut section = |name| reader.get_section_buffer(name, &header).map_err(|fault| refusal(&fault));
    let (index, objects) = (section("AcDb:Handles")?, section("AcDb:AcDbObjects")?);
    section("AcDb:Header")?;

    check_index(&index).ok_or_else(damaged)?;
    limits::OBJECTS.check(index.len() / LONGEST_ENTRY)?;
    let offsets = read_handles(&index).map_err(|fault| refusal(&fault))?;
    limits::OBJECTS.check(offsets.len())?;

    let has_handle_size = *header.version_string >= *FIRST_WITH_HANDLE_SIZE;
    let mut unclaimed = objects.len();
    for offset in offsets.into_values() {
        let start = offset.checked_sub(header.objects_base_offset).and_then(|start| usize::try_from(start).ok());
        let length = start.and_then(|start| sound_record(objects.get(start..)?, has_handle_size));
        unclaimed = length.and_then(|length| unclaimed.checked_sub(length)).ok_or_else(damaged)?;
    }
    Ok(())
}

/// The index is a row of chunks, each with its length before it and a checksum after it. The last one is empty.
fn check_index(mut index: &[u8]) -> Option<()> {
    const LENGTH_BYTES: usize = 2;
    loop {
        let length = usize::from(u16::from_be_bytes(*index.first_chunk()?));
        let (chunk, rest) = index.split_at_checked(length).filter(|_| length >= LENGTH_BYTES)?;
        let (checksum, rest) = rest.split_first_chunk()?;
        (crc16(CRC16_SEED, chunk) == u16::from_be_bytes(*checksum)).then_some(())?;
        if length == LENGTH_BYTES {
            return Some(());
        }
        index = rest;
    }
}

/// The length of the record that `bytes` begin with, if its checksum is right.
fn sound_record(bytes: &[u8], has_handle_size: bool) -> Option<usize> {
    let (size, mut start) = modular_number(bytes, 2)?;
    if has_handle_size {
        start += modular_number(&bytes[start..], 1)?.1;
    }
    let (record, rest) = bytes.split_at_checked(start.checked_add(size)?)?;
    (crc16(CRC16_SEED, record) == u16::from_le_bytes(*rest.first_chunk()?)).then_some(record.len() + CHECKSUM_BYTES)
}

/// A number in digits of `width` bytes, whose highest bit says that another follows. Also gives its length in bytes.
fn modular_number(bytes: &[u8], width: usize) -> Option<(usize, usize)> {
    let (bits, mut number) = (8 * width - 1, 0);
    for (place, digit) in bytes.chunks_exact(width).take(u32::BITS as usize / bits).enumerate() {
        let digit = digit.iter().rev().fold(0, |value, &byte| value << 8 | usize::from(byte));
        number |= (digit & !(1 << bits)) << (bits * place);
        if digit >> bits == 0 {
            return Some((number, width * (place + 1)));
        }
    }
    None
}
