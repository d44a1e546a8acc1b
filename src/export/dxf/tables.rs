//! The TABLES section of a drawing: its view, line types, layers and text styles.

use super::entities::{Entities, STANDARD};
use super::layers::{Layer, LayerContent};
use super::line_types::{LineType, SOLID, total_length};
use super::spaces::SPACES;
use super::tags::{Handle, Tags};
use crate::export::options::DxfVersion;
use crate::geometry::{Bounds, Point};
use crate::model::{Colour, NestHeader};

pub(super) fn write(tags: &mut Tags, entities: &Entities, bounds: Bounds) {
    let is_r12 = tags.version == DxfVersion::R12;
    view(tags, bounds);
    line_types(tags, &entities.pens.line_types.all);
    layers(tags, entities);
    text_styles(tags, entities);
    if !is_r12 {
        table(tags, "VIEW", "", &[], |_, _| ());
        table(tags, "UCS", "", &[], |_, _| ());
    }

    table(tags, "APPID", "AcDbRegAppTableRecord", &[("ACAD", None), (NestHeader::APPLICATION, None)], |_, _| ());
    if !is_r12 {
        table(tags, "DIMSTYLE", "AcDbDimStyleTableRecord", &[("Standard", None)], |_, _| ());
        let spaces = SPACES.map(|space| (space.block, Some(space.record)));
        table(tags, "BLOCK_RECORD", "AcDbBlockTableRecord", &spaces, |tags, i| _ = tags.put(340, SPACES[i].layout));
    }
}

/// The drawing opens with all of it in sight.
fn view(tags: &mut Tags, bounds: Bounds) {
    const SCREEN_RATIO: f64 = 1.6;
    const WITH_BORDER: f64 = 1.1;
    table(tags, "VPORT", "AcDbViewportTableRecord", &[("*ACTIVE", None)], |tags, _| {
        let height = WITH_BORDER * bounds.size().y.max(bounds.size().x / SCREEN_RATIO);
        tags.xy(10, Point::ZERO).xy(11, Point::ONE).xy(12, bounds.centre());
        tags.xy(16, Point::ZERO).put(36, 1).xyz(17, Point::ZERO);
        tags.put(40, height).put(41, SCREEN_RATIO).put(42, 50).put(72, 1000);
    });
}

fn line_types(tags: &mut Tags, dashed: &[LineType]) {
    let solid: &[&str] = if tags.version == DxfVersion::R12 { &[SOLID] } else { &["ByBlock", "ByLayer", SOLID] };
    let names = solid.iter().copied().chain(dashed.iter().map(|line_type| &*line_type.name));
    let entries: Vec<_> = names.map(|name| (name, None)).collect();
    table(tags, "LTYPE", "AcDbLinetypeTableRecord", &entries, |tags, i| {
        let pattern = i.checked_sub(solid.len()).map_or(&[][..], |i| &dashed[i].pattern);
        tags.put(3, "").put(72, b'A').put(73, pattern.len()).put(40, total_length(pattern));
        pattern.iter().for_each(|&length| _ = tags.put(49, length).since_r2000(74, 0));
    });
}

fn layers(tags: &mut Tags, entities: &Entities) {
    // Every drawing must have layer 0.
    let zero = Layer { name: "0".into(), holds: LayerContent::Neither, colour: Colour::BLACK, dashing: None };
    let mut layers: Vec<_> = entities.used_layers.iter().map(|&index| &entities.pens.layers[index]).collect();
    if layers.iter().all(|layer| layer.name != zero.name) {
        layers.push(&zero);
    }
    layers.sort_by_cached_key(|layer| layer.name.to_lowercase());

    let entries: Vec<_> = layers.iter().map(|layer| (&*layer.name, None)).collect();
    table(tags, "LAYER", "AcDbLayerTableRecord", &entries, |tags, i| {
        let line_type = layers[i].dashing.map_or(SOLID, |dashing| &entities.pens.line_types.all[dashing.index].name);
        tags.colour(layers[i].colour).name(6, line_type);
        tags.since_r2000(370, -3).since_r2000(390, Handle::NORMAL_PLOT_STYLE);
        if layers[i].holds == LayerContent::Cuts {
            tags.put(1001, NestHeader::APPLICATION).put(1000, NestHeader::CUT_LAYER);
        }
    });
}

fn text_styles(tags: &mut Tags, entities: &Entities) {
    let own = entities.text_styles.iter().map(|(font, name)| (&**name, &**font));
    let styles: Vec<_> = [(STANDARD, "txt")].into_iter().chain(own).collect();
    let entries: Vec<_> = styles.iter().map(|&(name, _)| (name, None)).collect();
    table(tags, "STYLE", "AcDbTextStyleTableRecord", &entries, |tags, i| {
        tags.put(40, 0).put(41, 1).put(50, 0).put(71, 0).put(42, 2.5).name(3, styles[i].1).put(4, "");
    });
}

/// `entries` are names, each with its handle if others refer to it. `rest` completes the entry of an index.
fn table(
    tags: &mut Tags,
    kind: &str,
    class: &str,
    entries: &[(&str, Option<Handle>)],
    rest: impl Fn(&mut Tags, usize),
) {
    let table = tags.new_handle();
    tags.put(0, "TABLE").put(2, kind).since_r2000(5, table).since_r2000(330, Handle::NONE);
    tags.class("AcDbSymbolTable").put(70, entries.len());
    if kind == "DIMSTYLE" {
        tags.class("AcDbDimStyleTable");
    }

    for (i, (name, handle)) in entries.iter().enumerate() {
        let handle = handle.unwrap_or_else(|| tags.new_handle());
        tags.put(0, kind).since_r2000(if kind == "DIMSTYLE" { 105 } else { 5 }, handle).since_r2000(330, table);
        tags.class("AcDbSymbolTableRecord").class(class).name(2, name);
        if kind != "BLOCK_RECORD" {
            tags.put(70, 0);
        }
        rest(tags, i);
    }
    tags.put(0, "ENDTAB");
}
