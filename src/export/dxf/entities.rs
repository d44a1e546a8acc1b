//! Paths and texts as entities.

use std::collections::{BTreeMap, BTreeSet};
use std::io::{self, Write};
use std::sync::Arc;

use super::line_types::SOLID;
use super::names::Names;
use super::pens::{Pen, Pens};
use super::plot::Plotter;
use super::tags::{Handle, Tags};
use crate::export::options::DxfVersion;
use crate::geometry::{Bounds, Path, Point};
use crate::model::{Text, TextWidth, tidy};

/// The text style of all texts that have no font of their own.
pub(super) const STANDARD: &str = "STANDARD";
/// The entities go to their file in pieces of about so many bytes.
const PIECE: usize = 1 << 18;

pub(super) struct Entities<'a> {
    pub tags: Tags,
    /// Around all paths so far, as they are written.
    pub bounds: Bounds,
    pub pens: &'a Pens,
    /// Indices into the layers of `pens`.
    pub used_layers: BTreeSet<usize>,
    /// For each font, the name of its text style.
    pub text_styles: BTreeMap<Arc<str>, String>,
    text_style_names: Names,
    /// The point that is written as the origin.
    origin: Point,
    /// `None` in a survey, and after a fault.
    file: Option<&'a mut dyn Write>,
    fault: Option<io::Error>,
}

impl<'a> Entities<'a> {
    /// Writes nothing, and only finds out what the drawing must state before its entities.
    pub fn survey(pens: &'a Pens, version: DxfVersion, origin: Point) -> Self {
        Self {
            tags: Tags::counting(Handle::FIRST_FREE, version),
            bounds: Bounds::EMPTY,
            pens,
            used_layers: BTreeSet::new(),
            text_styles: BTreeMap::new(),
            text_style_names: Names::new(version, [STANDARD]),
            origin,
            file: None,
            fault: None,
        }
    }

    /// Writes what `plot` hands over, which must be the same as in this survey.
    pub fn write(&self, plot: impl Fn(&mut Entities), file: &mut dyn Write) -> io::Result<()> {
        let version = self.tags.version;
        let tags = Tags::new(Handle::FIRST_FREE, version);
        let mut entities = Entities { tags, file: Some(file), ..Entities::survey(self.pens, version, self.origin) };
        plot(&mut entities);
        entities.send();
        entities.fault.map_or(Ok(()), Err)
    }

    fn send(&mut self) {
        if let Some(Err(fault)) = self.file.as_mut().map(|file| self.tags.send(file)) {
            (self.file, self.fault) = (None, Some(fault));
            self.tags = Tags::counting(Handle::FIRST_FREE, self.tags.version);
        }
    }

    fn begin_record(&mut self, kind: &str, pen: Pen, owner: Handle) -> Handle {
        if self.tags.unsent_bytes() > PIECE {
            self.send();
        }
        let handle = self.tags.new_handle();
        self.tags.object(kind, handle, owner).class("AcDbEntity").name(8, &self.pens.layers[pen.layer].name);
        handle
    }

    /// The entity states only what differs from its layer.
    fn begin_entity(&mut self, kind: &str, pen: Pen) -> Handle {
        self.used_layers.insert(pen.layer);
        let handle = self.begin_record(kind, pen, Handle::MODEL_SPACE);

        let layer = &self.pens.layers[pen.layer];
        let [own_type, layers_type] = [pen.dashing, layer.dashing].map(|dashing| dashing.map(|dashing| dashing.index));
        if own_type != layers_type {
            self.tags.name(6, own_type.map_or(SOLID, |index| &self.pens.line_types.all[index].name));
        }
        if pen.colour != layer.colour {
            self.tags.colour(pen.colour);
        }
        if let Some(scale) = pen.dashing.map(|dashing| tidy(dashing.scale)).filter(|&scale| scale != 1.0 && scale > 0.0)
        {
            self.tags.since_r2000(48, scale);
        }
        handle
    }

    /// What sets the letters apart from plain ones: width factor, slant, font and mirroring.
    fn lettering(&mut self, line: &Text) {
        const UPSIDE_DOWN: u8 = 4;
        let width_factor = tidy(line.along.length() / line.height());
        if width_factor != 1.0 && width_factor.is_normal() {
            self.tags.put(41, width_factor);
        }
        let slant = tidy(line.along.normalize_or_zero().dot(line.up).atan2(line.height()).to_degrees());
        if slant != 0.0 {
            self.tags.put(51, slant);
        }

        if let Some(font) = &line.font {
            let stem = font.split('.').next().unwrap_or_default();
            let style = self.text_styles.entry(font.clone()).or_insert_with(|| self.text_style_names.take(stem, ""));
            self.tags.name(7, style);
        }
        // The flag for backwards would do as well, but a program that ignores it would run the text the other way.
        if line.is_mirrored() {
            self.tags.put(71, UPSIDE_DOWN);
        }
    }
}

impl Plotter for Entities<'_> {
    fn path(&mut self, pen: Pen, path: &Path) {
        let (origin, own) = (self.origin, path.bounds());
        self.bounds = Bounds::around([self.bounds, Bounds { min: own.min - origin, max: own.max - origin }]);
        let closed = u8::from(path.is_closed());
        let starts = path.edges().iter().map(|edge| (edge.from - origin, edge.arc().map_or(0.0, |_| edge.bulge)));
        let vertices = starts.chain((!path.is_closed()).then(|| (path.end() - origin, 0.0)));

        // Some CAM programs (dxf2gcode) put an LWPOLYLINE's bulge on the wrong segment.
        if self.tags.version == DxfVersion::R2000 && path.edges().iter().all(|edge| edge.arc().is_none()) {
            self.begin_entity("LWPOLYLINE", pen);
            self.tags.class("AcDbPolyline").put(90, vertices.clone().count()).put(70, closed);
            vertices.for_each(|(point, _)| _ = self.tags.xy(10, point));
            return;
        }

        let owner = self.begin_entity("POLYLINE", pen);
        self.tags.class("AcDb2dPolyline").put(66, 1).xyz(10, Point::ZERO).put(70, closed);
        for (point, bulge) in vertices {
            self.begin_record("VERTEX", pen, owner);
            self.tags.class("AcDbVertex").class("AcDb2dVertex").xyz(10, point).put(70, 0);
            // FreeCAD takes a bulge of 0 for an arc, and drops the edge.
            if bulge != 0.0 {
                self.tags.put(42, bulge);
            }
        }
        self.begin_record("SEQEND", pen, owner);
    }

    /// One line of text.
    fn text(&mut self, pen: Pen, line: &Text) {
        const FIT_BETWEEN_POINTS: u8 = 5;
        let at = line.at - self.origin;
        let (second_point, [across, upward]) = match line.width {
            TextWidth::Fitted(width) => (at + line.along * width, [FIT_BETWEEN_POINTS, 0]),
            _ => (at, line.anchor),
        };

        self.begin_entity("TEXT", pen);
        self.tags.class("AcDbText").xyz(10, at).put(40, line.height()).text(1, &line.content).put(50, line.degrees());
        self.lettering(line);
        self.tags.put(72, across).xyz(11, second_point).class("AcDbText").put(73, upward);
    }
}
