//! Entities to world space, with every use of a block spelled out.
//!
//! Each entity leaves something in the drawing: a curve, a fill, a text, a count of what is ignored, or a note that
//! it cannot be read.

use std::rc::Rc;

use super::attributes::{Attribute, Look};
use super::blocks::{Block, Blocks};
use super::entities::{Content, Entity, PointEntity};
use super::geometry::Geometry;
use super::hatches::Hatch;
use super::inserts::Insert;
use super::space::{self, Transform3};
use super::styles::{StyleKey, Styles};
use super::texts::PlanarText;
use crate::geometry::{Path, Point};
use crate::import::clipping::{self, Clip, Clipper, clipped};
use crate::import::drawing::{BlockUse, Curve, Drawing, Fill, Insertion, NO_LENGTH, Spot, Unread, is_within_limit};
use crate::model::limits::{LARGEST_NUMBER, VERTICES};
use crate::model::{Error, ErrorKind, Result};

const POINTS: &str = "points";
const HIDDEN_BY_CLIPPING: &str = "entities that the clipping of a block hides";

/// Where an entity stands.
#[derive(Clone)]
struct BlockContext {
    transform: Transform3,
    /// What layer 0 and "by block" mean here.
    style: StyleKey,
    insertion: Option<Rc<Insertion>>,
    /// Those of all blocks around it.
    clips: Vec<Rc<Clip>>,
}

pub(super) struct Exploder<'e, 'r, 'a> {
    pub blocks: &'e Blocks<'r, 'a>,
    pub styles: &'e mut Styles<'a>,
    /// Curves that are not arcs are followed within this.
    pub tolerance: f64,
    /// Whether the blocks of model space are the pieces of a garment.
    pub is_pattern: bool,
    pub drawing: &'e mut Drawing,
}

impl Exploder<'_, '_, '_> {
    pub fn add_model_space(&mut self, entities: &[Entity]) -> Result<()> {
        let transform = Transform3::IDENTITY;
        self.drawing.curves.reserve(entities.len());
        let context = BlockContext { transform, style: StyleKey::MODEL_SPACE, insertion: None, clips: Vec::new() };
        if !self.is_pattern {
            return self.add_all(entities, &context);
        }

        let lengths = |own: &Drawing| [own.curves.len(), own.texts.len(), own.spots.len(), own.unread.len()];
        for entity in entities {
            let before = lengths(self.drawing);
            self.add_all(std::slice::from_ref(entity), &context)?;
            let after = lengths(self.drawing);
            let [curves, texts, spots, unread] = std::array::from_fn(|list| before[list]..after[list]);
            if let Content::Insert(insert) = &entity.content
                && after != before
            {
                self.drawing.blocks.push(BlockUse { name: insert.block.clone(), curves, texts, spots, unread });
            }
        }
        Ok(())
    }

    fn add_all(&mut self, entities: &[Entity], context: &BlockContext) -> Result<()> {
        for entity in entities {
            let before = cfg!(debug_assertions).then(|| self.drawing.entries());
            self.add(entity, context)?;
            debug_assert!(Some(self.drawing.entries()) > before, "the entity on line {} has vanished", entity.line);
        }
        Ok(())
    }

    fn add(&mut self, entity: &Entity, context: &BlockContext) -> Result<()> {
        let here = |error: Error| error.on_line(entity.line);
        let style = self.styles.resolve(entity.style, context.style);
        let layer = self.styles.layer(style.layer);
        match &entity.content {
            Content::Ignored(things) => self.drawing.ignored.add(*things, 1),
            Content::Point(point) if self.is_pattern && !layer.is_hidden => self.add_spot(point, style, context),
            Content::Point(_) => {
                self.drawing.ignored.add(POINTS, 1);
                if !layer.is_hidden && !self.drawing.point_layers.contains(&*layer.name) {
                    self.drawing.point_layers.insert(layer.name.to_string());
                }
            }
            Content::Insert(insert) if !layer.is_frozen => {
                self.add_insert(insert, entity.line, &BlockContext { style, ..context.clone() })?
            }
            Content::Curve(geometry) if !layer.is_hidden => self.add_curve(geometry, style, context).map_err(here)?,
            Content::Hatch(hatch) if !layer.is_hidden => self.add_hatch(hatch, style, context).map_err(here)?,
            Content::Text(planar) if !layer.is_hidden => self.add_text(planar, style, context),
            Content::Unread(what) if !layer.is_hidden => self.add_unread(what.clone(), style, entity.line),
            _ => self.drawing.ignored.add(format!("entities on the hidden layer {}", layer.name), 1),
        }
        Ok(())
    }

    fn add_curve(&mut self, geometry: &Geometry, style: StyleKey, context: &BlockContext) -> Result<()> {
        let Some(path) = geometry.to_path(&context.transform, self.tolerance) else {
            self.drawing.ignored.add(NO_LENGTH, 1);
            return Ok(());
        };
        if !is_within_limit(&path) {
            let error = Error::new(ErrorKind::Limit, format!("a curve reaches beyond the limit of {LARGEST_NUMBER:e}"));
            return Err(error.advise("Check its size and its block's scale"));
        }
        self.count_vertices(&path)?;

        let style = self.styles.style(style);
        let is_sloping = !geometry.is_level(&context.transform);
        if context.clips.is_empty() {
            self.drawing.sloping += usize::from(is_sloping);
            self.drawing.curves.push(Curve { style, insertion: context.insertion.clone(), path });
            return Ok(());
        }

        let (pieces, clip) = clipped(vec![path], &context.clips);
        self.drawing.ignored.add(HIDDEN_BY_CLIPPING, usize::from(pieces.is_empty()));
        self.drawing.sloping += usize::from(is_sloping && !pieces.is_empty());
        self.drawing.clipped.extend(clip.map(|clip| clip.note(style.clone())));
        let curve = |path| Curve { style: style.clone(), insertion: context.insertion.clone(), path };
        self.drawing.curves.extend(pieces.into_iter().map(curve));
        Ok(())
    }

    fn add_hatch(&mut self, hatch: &Hatch, style: StyleKey, context: &BlockContext) -> Result<()> {
        let whole = hatch.boundary(&context.transform, self.tolerance);
        whole.iter().try_for_each(|path| self.count_vertices(path))?;

        let (boundary, clip) = clipped(whole, &context.clips);
        let is_usable = clip.is_none() && hatch.is_level(&context.transform) && boundary.iter().all(is_within_limit);
        if is_usable && !boundary.is_empty() {
            let (style, insertion) = (self.styles.style(style), context.insertion.clone());
            self.drawing.fills.push(Fill { style, insertion, boundary });
        } else {
            self.drawing.ignored.add(Fill::COUNTED_AS, 1);
        }
        Ok(())
    }

    /// Splines and ellipses have only now become arcs.
    fn count_vertices(&mut self, path: &Path) -> Result<()> {
        self.drawing.vertices += path.edges().len();
        VERTICES.check(self.drawing.vertices)
    }

    /// A text is not trimmed: it is shown if its middle is.
    fn add_text(&mut self, planar: &PlanarText, style: StyleKey, context: &BlockContext) {
        let text = planar.placed(&context.transform, self.styles.style(style));
        if clipping::shows(&context.clips, text.bounds().centre()) {
            self.drawing.texts.push(text);
        } else {
            self.drawing.ignored.add(HIDDEN_BY_CLIPPING, 1);
        }
    }

    fn add_spot(&mut self, point: &PointEntity, style: StyleKey, context: &BlockContext) {
        let seen = space::from_above(&context.transform);
        let turned = |degrees: f64| seen.transform_vector2(Point::from_angle(degrees.to_radians()));
        self.drawing.spots.push(Spot {
            style: self.styles.style(style),
            at: seen.transform_point2(point.at.truncate()),
            degrees: point.degrees.map(|degrees| turned(degrees).to_angle().to_degrees()),
            size: point.at.z * seen.matrix2.x_axis.length(),
        });
    }

    fn add_unread(&mut self, what: String, style: StyleKey, line: usize) {
        self.drawing.unread.push(Unread {
            layer: self.styles.layer(style.layer).name.as_str().into(),
            what,
            line: Some(line),
        });
    }

    /// `outer` is where the INSERT stands, with the INSERT's own style.
    fn add_insert(&mut self, insert: &Insert, line: usize, outer: &BlockContext) -> Result<()> {
        let Some(block) = self.blocks.of(insert) else {
            self.add_unread(format!("block {}, which is not in the file,", insert.block), outer.style, line);
            return Ok(());
        };
        let name = self.blocks.shown_name(insert);
        let constants: Vec<_> = unwritten_constants(insert, block).collect();
        let all = insert.attributes.iter().chain(constants.iter().copied());
        let attributes = all.map(|attribute| (attribute.tag.clone(), attribute.value.clone())).collect();
        let insertion = Some(Rc::new(Insertion { block: name.clone(), attributes, outer: outer.insertion.clone() }));

        let texts_before = self.drawing.texts.len();
        for cell in insert.cells() {
            let transform = outer.transform * cell.transform * Transform3::from_translation(-block.base);
            let mut inner = BlockContext { transform, insertion: insertion.clone(), ..outer.clone() };
            inner.clips.extend(insert.clipping.as_ref().map(|clipping| {
                let block = name.clone().unwrap_or_else(|| insert.block.clone());
                Rc::new(Clip { by: Clipper::Block(block), line, window: clipping.window(&transform) })
            }));

            self.add_all(&block.entities, &inner)?;
            constants.iter().for_each(|attribute| self.add_attribute(attribute, &inner));
            let beside = BlockContext { transform: outer.transform * cell.shift, ..outer.clone() };
            insert.attributes.iter().for_each(|attribute| self.add_attribute(attribute, &beside));
        }

        let is_empty = block.entities.is_empty() && self.drawing.texts.len() == texts_before;
        self.drawing.ignored.add("blocks that show nothing", usize::from(is_empty));
        Ok(())
    }

    /// One that is not shown still gives its value to the block's parts, so it is not counted as ignored.
    fn add_attribute(&mut self, attribute: &Attribute, context: &BlockContext) {
        match &attribute.look {
            Look::Text(stated, planar) => {
                let style = self.styles.resolve(*stated, context.style);
                if !self.styles.layer(style.layer).is_hidden {
                    self.add_text(planar, style, context);
                }
            }
            Look::Damaged => self.drawing.ignored.add("texts of attributes whose place cannot be read", 1),
            Look::Hidden => {}
        }
    }
}

/// Some programs also write an ATTRIB for a constant attribute, which must not count twice.
fn unwritten_constants<'b>(insert: &Insert, block: &'b Block) -> impl Iterator<Item = &'b Attribute> {
    let is_written = |tag: &str| insert.attributes.iter().any(|own| own.tag.eq_ignore_ascii_case(tag));
    block.constant_attributes.iter().filter(move |constant| !is_written(&constant.tag))
}
