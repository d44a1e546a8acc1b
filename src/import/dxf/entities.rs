//! The entities of model space or of a block, each still in that space.

use super::attributes::{self, Attribute};
use super::clipping::Clippings;
use super::curves;
use super::geometry::Geometry;
use super::hatches::Hatch;
use super::inserts::Insert;
use super::records::Record;
use super::space::Point3;
use super::styles::{StatedStyle, Styles};
use super::texts::{PlanarText, TextReader};
use crate::import::drawing::Fill;
use crate::model::Result;

pub(super) struct Entity {
    pub style: StatedStyle,
    pub line: usize,
    pub content: Content,
}

pub(super) enum Content {
    Curve(Geometry),
    Hatch(Box<Hatch>),
    Text(Box<PlanarText>),
    Insert(Box<Insert>),
    Point(PointEntity),
    /// It is never material. This is its name in the plural.
    Ignored(&'static str),
    /// It could be material, in a form that is not read; such as `a REGION`.
    Unread(String),
}

/// Only a garment pattern has a use for it, so a bad number in it refuses no file.
pub(super) struct PointEntity {
    pub at: Point3,
    pub degrees: Option<f64>,
}

pub(super) struct EntityReader<'a> {
    pub styles: Styles<'a>,
    pub texts: TextReader,
    pub clippings: Clippings<'a>,
}

impl<'a> EntityReader<'a> {
    /// One for each entity of `records`.
    pub fn read(&mut self, records: &[&[Record<'a>]]) -> Result<Vec<Entity>> {
        let mut entities = Vec::with_capacity(records.len());
        let (mut curve_indices, mut curve_records) = (Vec::new(), Vec::new());
        for &own in records {
            let content = self.content(own)?.unwrap_or_else(|| {
                curve_indices.push(entities.len());
                curve_records.push(own);
                Content::Curve(Geometry::Nothing)
            });
            entities.push(Entity { style: self.styles.stated(&own[0]), line: own[0].line, content });
        }

        let broken = || Content::Unread("a SPLINE whose knots and points do not match".into());
        for (index, geometry) in curve_indices.into_iter().zip(curves::read(&curve_records)?) {
            entities[index].content = geometry.map_or_else(broken, Content::Curve);
        }
        Ok(entities)
    }

    /// Of the ATTDEFs of a block. One that is not constant is only the form for an ATTRIB.
    pub fn constant_attributes(&mut self, definitions: &[&[Record<'a>]]) -> Vec<Attribute> {
        let constants = definitions.iter().map(|own| &own[0]).filter(|record| attributes::is_constant(record));
        constants.map(|record| self.attribute(record)).collect()
    }

    fn attribute(&mut self, record: &Record<'a>) -> Attribute {
        Attribute::read(record, &mut self.styles, &self.texts)
    }

    /// `None` for a curve that is read with others in one batch.
    fn content(&mut self, records: &[Record<'a>]) -> Result<Option<Content>> {
        const MESH_FLAGS: i32 = 16 | 64;
        let head = &records[0];
        Ok(Some(match head.kind {
            _ if head.integer(67)? == 1 => Content::Ignored("entities in paper space"),
            _ if head.integer(60)? == 1 => Content::Ignored("invisible entities"),
            "LINE" => Content::Curve(curves::line(head)?),
            "POLYLINE" if head.integer(70)? & MESH_FLAGS != 0 => Content::Unread("a mesh".into()),
            "SPLINE" if curves::lacks_shape(head) => Content::Unread("a SPLINE that has only fit points".into()),
            kind if curves::KINDS.contains(&kind) => return Ok(None),
            "TEXT" | "MTEXT" => Content::Text(Box::new(self.texts.read(head)?)),
            "POINT" => Content::Point(PointEntity {
                at: [10, 20, 30].map(|code| head.lenient_number(code).unwrap_or_default()).into(),
                degrees: head.lenient_number(50),
            }),
            "INSERT" => {
                let attributes = records.iter().filter(|record| record.kind == "ATTRIB");
                let attributes = attributes.map(|record| self.attribute(record)).collect();
                Content::Insert(Box::new(Insert::read(head, attributes, self.clippings.of(head))?))
            }
            "HATCH" if let Some(hatch) = Hatch::read(head) => Content::Hatch(Box::new(hatch)),
            kind => never_material(kind).map_or_else(|| Content::Unread(format!("a {kind:.40}")), Content::Ignored),
        }))
    }
}

/// What entities of this kind are counted as, if they can never be a part.
fn never_material(kind: &str) -> Option<&'static str> {
    Some(match kind {
        "DIMENSION" | "ARC_DIMENSION" | "LARGE_RADIAL_DIMENSION" | "TOLERANCE" => "dimensions",
        "LEADER" | "MLEADER" | "MULTILEADER" => "leaders",
        "HATCH" | "SOLID" | "TRACE" | "WIPEOUT" => Fill::COUNTED_AS,
        "XLINE" | "RAY" => "construction lines",
        "ATTDEF" | "ATTRIB" => "attributes that belong to no block",
        "VERTEX" => "vertices that belong to no polyline",
        "PDFUNDERLAY" | "DWFUNDERLAY" | "DGNUNDERLAY" => "underlays",
        "IMAGE" | "OLEFRAME" | "OLE2FRAME" | "ACAD_TABLE" | "VIEWPORT" | "SHAPE" | "LIGHT" => {
            "pictures, tables and symbols"
        }
        _ => return None,
    })
}

/// The records of each entity: a POLYLINE with its vertices, an INSERT with its attributes, and any other alone.
pub(super) fn grouped<'r, 'a>(mut records: &'r [Record<'a>]) -> impl Iterator<Item = &'r [Record<'a>]> {
    let next_group = move || {
        let (head, rest) = records.split_first()?;
        let belongs = |next: &&Record| {
            matches!((head.kind, next.kind), ("POLYLINE", "VERTEX" | "SEQEND") | ("INSERT", "ATTRIB" | "SEQEND"))
        };
        let members = rest.iter().take_while(belongs).count();
        let end = rest[..members].iter().position(|member| member.kind == "SEQEND").map_or(members, |last| last + 1);
        records.split_off(..=end)
    };
    // It only marks an end, and is no entity.
    std::iter::from_fn(next_group).filter(|own| own[0].kind != "SEQEND")
}
