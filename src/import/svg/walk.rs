//! From usvg's tree to the curves and texts of a drawing.
//!
//! Each shape, text and picture leaves something in the drawing. What usvg does not show is counted as hidden.

use std::rc::Rc;

use usvg::roxmltree::Node;

use super::curves::Subpath;
use super::elements::{Element, Elements, Kind};
use super::layers::Layer;
use super::nest::SvgNest;
use super::page::Page;
use super::paint::{self, Painter};
use super::texts::TextReader;
use super::{clips, numbered, xml};
use crate::geometry::{Bounds, Edge, Path, Point, Transform};
use crate::import::clipping::{self, Clip, Clipper};
use crate::import::drawing::{CURVE_TOLERANCE_MM, Curve, Drawing, NO_LENGTH, Unread, is_within_limit};
use crate::import::options::Options;
use crate::model::limits::{LARGEST_NUMBER, VERTICES};
use crate::model::{Error, ErrorKind, Result};

const HIDDEN: &str = "shapes and texts that are not shown";
/// A background may miss the edges of the page by this share of its size.
const BACKGROUND_SLACK: f64 = 1e-3;

/// What the groups around a shape do to it.
#[derive(Clone)]
struct Context {
    transform: Transform,
    layer: Layer,
    clips: Vec<Rc<Clip>>,
    /// The number of the innermost element.
    element: usize,
}

pub(super) struct Walk<'w, 'a> {
    elements: &'w Elements<'a>,
    page: &'w Page,
    options: &'w Options,
    painter: Painter,
    drawing: Drawing,
    /// The number of shapes, texts and pictures in the file, and of those so far that can be seen.
    drawn: usize,
    shown: usize,
}

impl<'w, 'a> Walk<'w, 'a> {
    pub fn new(elements: &'w Elements<'a>, page: &'w Page, options: &'w Options, drawn: usize) -> Self {
        let drawing = Drawing { unit: Some(page.unit), ..Drawing::default() };
        Self { elements, page, options, painter: Painter::default(), drawing, drawn, shown: 0 }
    }

    pub fn into_drawing(mut self, tree: &usvg::Tree) -> Result<Drawing> {
        let page = Context { transform: self.page.to_drawing, layer: Layer::unnamed(), clips: Vec::new(), element: 0 };
        self.add_group(tree.root(), &page)?;
        self.drawing.ignored.add(HIDDEN, self.drawn.saturating_sub(self.shown));
        Ok(self.drawing)
    }

    fn add_group(&mut self, group: &usvg::Group, outer: &Context) -> Result<()> {
        let Some(context) = self.enter(group, outer) else { return Ok(()) };
        for child in group.children() {
            match child {
                usvg::Node::Group(inner) => self.add_group(inner, &context)?,
                usvg::Node::Path(path) => {
                    let element = &self.elements.all[context.element];
                    let is_shown = self.add(element, path, &context);
                    self.shown +=
                        usize::from(is_shown.map_err(|error| error.on_line(self.elements.line(element.node)))?);
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// `None` for a group that is wholly transparent.
    fn enter(&mut self, group: &usvg::Group, outer: &Context) -> Option<Context> {
        let mut inner = Context { transform: outer.transform * clips::transform(group.transform()), ..outer.clone() };
        let own = numbered::number_of(group).filter(|&number| number < self.elements.all.len());
        inner.element = own.unwrap_or(outer.element);
        let Element { node, kind } = &self.elements.all[inner.element];
        let clip = |window| Rc::new(Clip { by: Clipper::ClipPath, line: self.elements.line(*node), window });

        let clip_paths = std::iter::successors(group.clip_path(), |outer| outer.clip_path());
        inner.clips.extend(clip_paths.map(|path| clip(clips::window(path, &inner.transform))));
        if own.is_none() {
            return Some(inner);
        }

        let property = |name| self.elements.cascade.own(*node, name);
        inner.clips.extend(property("mask").filter(|mask| mask.starts_with("url")).map(|_| clip(None)));
        if matches!(kind, Kind::Group) && inner.element > 0 {
            inner.layer = outer.layer.within(*node, self.options);
        }
        if node.has_attribute(SvgNest::CUT_LAYER) {
            self.drawing.cut_layers.insert(inner.layer.name.to_string());
        }
        let opacity = property("opacity").and_then(|text| text.trim_end_matches('%').parse::<f64>().ok());
        opacity.is_none_or(|opacity| opacity > 0.0).then_some(inner)
    }

    /// Returns whether the element can be seen.
    fn add(&mut self, element: &Element<'a>, path: &usvg::Path, context: &Context) -> Result<bool> {
        // A stand-in takes the paint of the groups around it, which may be none.
        let visibility = self.elements.cascade.inherited(element.node, "visibility");
        let is_unpainted = path.fill().is_none() && path.stroke().is_none();
        let is_shown = path.is_visible() || is_unpainted && visibility.take(1).all(|own| own == "visible");

        match &element.kind {
            Kind::Shape(subpaths) if path.is_visible() => {
                if self.drawn > 1 && self.is_background(element.node, path, context) {
                    self.drawing.ignored.add("backgrounds of the page", 1);
                    return Ok(true);
                }
                return self.add_shape(subpaths, path, context);
            }
            Kind::Text if is_shown => self.add_text(element.node, context)?,
            Kind::Picture if is_shown => self.drawing.ignored.add("pictures", 1),
            Kind::BrokenCopy if is_shown => {
                let what = format!(
                    "a copy of `{:.60}`, which is not in the file,",
                    xml::link(element.node).unwrap_or_default()
                );
                let line = self.elements.line(element.node);
                self.drawing.unread.push(Unread { layer: context.layer.name.clone(), what, line: Some(line) });
            }
            _ => return Ok(false),
        }
        Ok(true)
    }

    /// A rectangle without a stroke that covers the page, and is white or is meant to cover any page.
    fn is_background(&self, node: Node, path: &usvg::Path, context: &Context) -> bool {
        let is_plain = paint::is_white(path) || xml::attribute_of(node, "width") == Some("100%");
        let Some(size) = self.page.size.filter(|_| is_plain && paint::stroke(path).is_none()) else { return false };

        let own = path.data().bounds();
        let corners =
            [(own.left(), own.top()), (own.right(), own.bottom())].map(|(x, y)| Point::new(x.into(), y.into()));
        let covered = Bounds::of(corners.map(|corner| context.transform.transform_point2(corner)));
        let page = Bounds::of([Point::ZERO, size].map(|corner| self.page.to_drawing.transform_point2(corner)));
        let is_rectangle = path.data().points().iter().all(|point| [own.left(), own.right()].contains(&point.x));
        is_rectangle && covered.grown(BACKGROUND_SLACK * page.size().max_element()).holds(page)
    }

    fn add_shape(&mut self, subpaths: &[Subpath], path: &usvg::Path, context: &Context) -> Result<bool> {
        let scale = context.transform.matrix2.determinant().abs().sqrt();
        let Some(style) = self.painter.style(path, &context.layer.name, scale, self.page.unit) else {
            return Ok(false);
        };

        let mut paths = Vec::new();
        for subpath in subpaths {
            paths.extend(self.path(subpath, &context.transform)?);
        }
        if paths.is_empty() {
            self.drawing.ignored.add(NO_LENGTH, 1);
            return Ok(true);
        }
        if paint::stroke(path).is_none() {
            paths = paths.iter().filter_map(edge_of_fill).collect();
        }

        let (paths, clip) = clipping::clipped(paths, &context.clips);
        self.drawing.clipped.extend(clip.map(|clip| clip.note(style.clone())));
        let is_shown = !paths.is_empty();
        self.drawing.curves.extend(paths.into_iter().map(|path| Curve { style: style.clone(), insertion: None, path }));
        Ok(is_shown)
    }

    fn path(&mut self, subpath: &Subpath, transform: &Transform) -> Result<Option<Path>> {
        let mut edges = Vec::new();
        for more in subpath.edges(transform, CURVE_TOLERANCE_MM / self.page.unit.millimetres) {
            self.drawing.vertices += more.len();
            VERTICES.check(self.drawing.vertices)?;
            edges.extend(more);
        }

        let is_finite = edges.iter().all(|edge| edge.from.is_finite() && edge.to.is_finite() && edge.bulge.is_finite());
        let path = Path::new(edges);
        if !is_finite || !path.iter().all(is_within_limit) {
            let error = Error::new(ErrorKind::Limit, format!("a curve reaches beyond the limit of {LARGEST_NUMBER:e}"));
            return Err(error.advise("Check its size and its transform"));
        }
        Ok(path)
    }

    fn add_text(&mut self, node: Node<'a, 'a>, context: &Context) -> Result<()> {
        let (cascade, layer) = (&self.elements.cascade, &*context.layer.name);
        let lines = TextReader { cascade, page: self.page, painter: &mut self.painter, layer }.lines(node);
        let mut lines: Vec<_> = lines.iter().map(|line| line.transformed(&context.transform)).collect();
        lines.retain(|line| {
            let is_near = line.corners().iter().all(|corner| corner.length() <= LARGEST_NUMBER);
            is_near && line.height() > 0.0 && clipping::shows(&context.clips, line.bounds().centre())
        });

        self.drawing.ignored.add("texts that are empty, clipped or on a path", usize::from(lines.is_empty()));
        self.drawing.vertices += lines.iter().map(|line| line.vertices()).sum::<usize>();
        self.drawing.texts.extend(lines);
        VERTICES.check(self.drawing.vertices)
    }
}

/// A fill ends along the straight line between the ends of an open path. `None` for a single line, which has no inside.
fn edge_of_fill(path: &Path) -> Option<Path> {
    let is_a_line = matches!(path.edges(), [only] if only.arc().is_none());
    Path::new(path.edges().iter().copied().chain([Edge::line(path.end(), path.start())])).filter(|_| !is_a_line)
}
