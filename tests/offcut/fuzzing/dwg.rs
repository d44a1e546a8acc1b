//! Damage to a DWG. Most of it breaks a checksum, so some is done to an object whose checksum is then made right.

use std::io::Cursor;

use acadrust::io::dwg::crc::{CRC16_SEED, crc16};
use acadrust::io::dwg::dwg_stream_readers::handle_reader::read_handles;
use acadrust::{DwgReader, DxfVersion};
use rand::RngExt;
use rand::seq::IndexedRandom;

use super::Random;
use crate::support::Drawing;

pub fn originals([loose, curves, blocks]: [&Drawing; 3]) -> Vec<(&'static str, Vec<u8>)> {
    vec![
        ("r12.dwg", loose.dwg(DxfVersion::AC1009)),
        ("loose-r2000.dwg", loose.dwg(DxfVersion::AC1015)),
        ("curves-r2000.dwg", curves.dwg(DxfVersion::AC1015)),
        ("blocks-r2000.dwg", blocks.dwg(DxfVersion::AC1015)),
        ("r2004.dwg", loose.dwg(DxfVersion::AC1018)),
        ("r2007.dwg", curves.dwg(DxfVersion::AC1021)),
        ("r2018.dwg", blocks.dwg(DxfVersion::AC1032)),
    ]
}

pub fn damaged(original: &[u8], random: &mut Random) -> Vec<u8> {
    let mut bytes = original.to_vec();
    match random.random_range(0..8) {
        0 => bytes.truncate(random.random_range(0..original.len())),
        1..=6 if original.starts_with(b"AC1015") => damage_object(&mut bytes, random),
        _ => (0..1 << random.random_range(0..4)).for_each(|_| change_a_byte(&mut bytes, random)),
    }
    bytes
}

fn change_a_byte(bytes: &mut [u8], random: &mut Random) {
    let at = random.random_range(0..bytes.len());
    let values = [0, 0x7f, 0xff, random.random(), bytes[at] ^ 1 << random.random_range(0..8)];
    bytes[at] = *values.choose(random).unwrap();
}

/// Only up to R2000 are the objects not compressed.
fn damage_object(bytes: &mut [u8], random: &mut Random) {
    let mut reader = DwgReader::from_stream(Cursor::new(&*bytes));
    let header = reader.read_file_header().unwrap();
    let index = read_handles(&reader.get_section_buffer("AcDb:Handles", &header).unwrap()).unwrap();
    let mut offsets: Vec<_> = index.into_values().collect();
    offsets.sort_unstable();

    let record = &mut bytes[*offsets.choose(random).unwrap() as usize..];
    let end = 2 + usize::from(u16::from_le_bytes([record[0], record[1]]));
    (0..random.random_range(1..4)).for_each(|_| change_a_byte(&mut record[2..end], random));
    let checksum = crc16(CRC16_SEED, &record[..end]);
    record[end..end + 2].copy_from_slice(&checksum.to_le_bytes());
}
