//! The bytes of a DWG to a `Drawing`.
//!
//! acadrust reads the file and writes it as DXF in memory, so that blocks, layers and units have one reader.

mod integrity;

use std::io::Cursor;
use std::panic::catch_unwind;

use acadrust::entities::{EntityType, UnknownEntity};
use acadrust::objects::ObjectType;
use acadrust::{CadDocument, DwgReader, DxfVersion, DxfWriter, ReadStage};

use super::drawing::Drawing;
use super::dxf;
use super::format::Format;
use crate::model::{Error, ErrorKind, Result, Unit, limits};

/// The first bytes of the versions from R11 to 2018.
const VERSIONS: [&[u8]; 9] =
    [b"AC1009", b"AC1012", b"AC1014", b"AC1015", b"AC1018", b"AC1021", b"AC1024", b"AC1027", b"AC1032"];

/// `unit` overrides what the file says.
pub(super) fn read(bytes: &[u8], unit: Option<Unit>) -> Result<Drawing> {
    if !is_known_version(bytes) {
        let error = Error::new(ErrorKind::UnknownFormat, "only a DWG from R11 to 2018 can be read");
        return Err(error.advise("Save it as the DWG of 2018, or as DXF"));
    }
    let converted = catch_unwind(|| to_dxf(load(bytes)?)).unwrap_or_else(|_| Err(integrity::damaged()))?;

    // Its lines are those of a text that the user never sees.
    let without_line = |error: Error| error.located(|location| location.line = None);
    let mut drawing = dxf::read(&converted, Format::Dxf, unit).map_err(without_line)?;
    drawing.unread.iter_mut().for_each(|entity| entity.line = None);
    drawing.clipped.iter_mut().for_each(|curve| curve.line = None);
    Ok(drawing)
}

/// Whether a file that may still be arriving has all that is read of it.
pub(super) fn is_whole(bytes: &[u8]) -> bool {
    let is_sound = || {
        let checked = if integrity::has_sections(bytes) { integrity::check(bytes) } else { load(bytes).map(drop) };
        checked.map_or_else(|error| error.kind() != ErrorKind::DamagedFile, |()| true)
    };
    !is_known_version(bytes) || catch_unwind(is_sound).unwrap_or(false)
}

/// A file that ends within its first bytes is only cut off.
fn is_known_version(bytes: &[u8]) -> bool {
    VERSIONS.iter().any(|version| bytes.starts_with(version) || version.starts_with(bytes))
}

fn load(bytes: &[u8]) -> Result<CadDocument> {
    if integrity::has_sections(bytes) {
        integrity::check(bytes)?;
    }
    let mut reader = DwgReader::from_stream_with_options(Cursor::new(bytes), integrity::options());
    let outcome = reader.read_with_stats().map_err(|fault| integrity::refusal(&fault))?;

    // acadrust only notes that a whole section is missing, and goes on without it.
    let is_grave = |stage| !matches!(stage, ReadStage::RecordStream | ReadStage::Section);
    let is_whole = outcome.stats.stream_completed && outcome.stats.skipped_source_records == 0;
    if !is_whole || outcome.stats.diagnostics.iter().any(|note| is_grave(note.stage)) {
        return Err(integrity::damaged());
    }
    limits::OBJECTS.check(outcome.stats.output_entities)?;
    Ok(outcome.document)
}

fn to_dxf(mut document: CadDocument) -> Result<Vec<u8>> {
    // acadrust fails on what add-ons have stored, or leaves it out. Its name is all that the reader needs.
    document.objects.retain(|_, object| !matches!(object, ObjectType::Unknown { .. }));
    let counts_attributes = document.version >= DxfVersion::AC1018;
    for entity in document.entities_mut() {
        let name = match &*entity {
            EntityType::Unknown(unknown) => unknown.dxf_name.clone(),
            EntityType::Extended(extended) => extended.class_name().to_owned(),
            // acadrust takes the number of its attributes for the number of its columns.
            EntityType::Insert(array) if counts_attributes && array.is_minsert() && array.has_attributes() => {
                "MINSERT with attributes".to_owned()
            }
            _ => continue,
        };
        let (common, raw_dxf_codes) = (entity.common().clone(), Some(Vec::new()));
        *entity = EntityType::Unknown(UnknownEntity { common, raw_dxf_codes, ..UnknownEntity::new(name) });
    }

    // From 2007 on the text of a DXF is UTF-8, so no letter is lost.
    let mut text = Vec::new();
    DxfWriter::new(&document).with_version(DxfVersion::AC1032).write_to_writer(&mut text).map_err(|fault| {
        Error::new(ErrorKind::UnreadableEntity, format!("some of it cannot be read: {fault}")).advise("Save it as DXF")
    })?;
    Ok(text)
}
