//! The drawing to cut from. It has the layers of the DXF, each a layer of Inkscape, and each sheet is a page.

use std::collections::HashMap;
use std::f64::consts::FRAC_PI_8;
use std::fmt::Write;
use std::sync::Arc;

use super::ink;
use super::markup::{Markup, escaped};
use crate::cam::{self, CutPlan, SheetCuts};
use crate::export::dxf::{LayerContent, Pen, Pens, Plotter, Writer};
use crate::geometry::{Bounds, Edge, Path, Point};
use crate::import::SvgNest;
use crate::model::{FillRule, Job, Marking, Text};

/// In millimetres. The drivers of many lasers cut only a line of at most a thousandth of an inch, and engrave others.
const HAIRLINE: f64 = 0.025;
const DECIMALS: usize = 6;
const NAMESPACES: &str = r#"xmlns="http://www.w3.org/2000/svg" xmlns:inkscape="http://www.inkscape.org/namespaces/inkscape" xmlns:sodipodi="http://sodipodi.sourceforge.net/DTD/sodipodi-0.dtd""#;

/// Some sheets of the plan. When the file is read again, `origin` is its origin.
pub(in crate::export) fn render(writer: &Writer, plan: &CutPlan, sheets: &[SheetCuts], origin: Point) -> Vec<u8> {
    let (bounds, unit) = (cam::bounds(sheets), plan.job.unit);
    let markup = Markup { shift: Point::ZERO, top_left: top_left(bounds), unit, decimals: DECIMALS };
    let mut layers = Layers { markup: &markup, pens: writer.pens(), order: Vec::new(), elements: HashMap::new() };
    writer.plot(sheets, &mut layers);

    let nest = SvgNest { header: plan.header(sheets), unit, corner: bounds.min - origin };
    let [width, height] = bounds.size().to_array().map(|side| markup.length(side));
    let mut text = format!(
        r#"<?xml version="1.0" encoding="UTF-8"?>
<svg {NAMESPACES} width="{width}mm" height="{height}mm" viewBox="0 0 {width} {height}" {}="{nest}">
<sodipodi:namedview inkscape:document-units="mm">{}</sodipodi:namedview>
"#,
        SvgNest::ATTRIBUTE,
        pages(plan.job, sheets, &markup),
    );
    layers.write(&mut text);
    (text + "</svg>\n").into_bytes()
}

fn top_left(bounds: Bounds) -> Point {
    bounds.min.with_y(bounds.max.y)
}

/// Other programs show only Inkscape's first page, so that one has all the sheets.
fn pages(job: &Job, sheets: &[SheetCuts], markup: &Markup) -> String {
    let page = |label: String, bounds: Bounds| {
        let corner = (top_left(bounds) - markup.top_left).abs();
        let [x, y, width, height] =
            [corner.x, corner.y, bounds.size().x, bounds.size().y].map(|own| markup.length(own));
        format!(r#"<inkscape:page x="{x}" y="{y}" width="{width}" height="{height}" inkscape:label="{label}"/>"#)
    };
    let each = sheets
        .iter()
        .enumerate()
        .map(|(index, plan)| page(escaped(&plan.used.title(job, index)), plan.sheet.outline.bounds()));
    [page("All sheets".into(), cam::bounds(sheets))].into_iter().chain(each).filter(|_| sheets.len() > 1).collect()
}

struct Layers<'a> {
    markup: &'a Markup,
    pens: &'a Pens,
    /// Indices into the layers of `pens`, in the order of their first use.
    order: Vec<usize>,
    elements: HashMap<usize, String>,
}

impl Layers<'_> {
    fn add(&mut self, pen: Pen, element: &str) {
        self.order.extend((!self.elements.contains_key(&pen.layer)).then_some(pen.layer));
        self.elements.entry(pen.layer).or_default().push_str(element);
    }

    /// Each path states all of its paint, since not every laser's program follows what is inherited.
    fn add_paths<'p>(&mut self, pen: Pen, paint: &str, paths: impl Iterator<Item = &'p Path>) {
        let paths: Vec<_> = paths.filter_map(|path| Path::new(path.edges().iter().flat_map(short_arcs))).collect();
        self.add(pen, &format!("<path {paint} d=\"{}\"/>\n", self.markup.path_data(&paths)));
    }

    fn write(&self, text: &mut String) {
        for (number, index) in (1..).zip(&self.order) {
            let (layer, elements) = (&self.pens.layers[*index], &self.elements[index]);
            let name = escaped(&layer.name);
            let cuts = if layer.holds == LayerContent::Cuts {
                format!(r#" {}="""#, SvgNest::CUT_LAYER)
            } else {
                String::new()
            };
            let _ = write!(
                text,
                "<g id=\"layer{number}\" inkscape:groupmode=\"layer\" inkscape:label=\"{name}\"{cuts}>\n{elements}</g>\n"
            );
        }
    }
}

impl Plotter for Layers<'_> {
    fn path(&mut self, pen: Pen, path: &Path) {
        let mut paint = format!(r#"fill="none" stroke="{}" stroke-width="{HAIRLINE}""#, ink::code(pen.colour.rgb()));
        if let Some(dashing) = pen.dashing {
            let scale = dashing.scale * self.markup.unit.millimetres;
            let pattern: Vec<_> =
                self.pens.line_types.all[dashing.index].pattern.iter().map(|own| own * scale).collect();
            let _ = write!(paint, r#" stroke-dasharray="{}""#, ink::dash_array(&pattern, HAIRLINE));
        }
        self.add_paths(pen, &paint, [path].into_iter());
    }

    fn text(&mut self, pen: Pen, line: &Text) {
        let (colour, anchor) = (ink::code(pen.colour.rgb()), Text::ANCHORS[usize::from(line.anchor[0])]);
        let attributes = format!(r#" font-family="sans-serif" text-anchor="{anchor}" fill="{colour}""#);
        self.add(pen, &self.markup.text(line, &attributes));
    }

    /// What was drawn as a fill is one again, so that a laser engraves all of its area.
    fn markings(&mut self, pens: &Pens, markings: &[Marking]) {
        for shape in markings.chunk_by(|a, b| Arc::ptr_eq(&a.style, &b.style)) {
            let (pen, paths) = (pens.marking(&shape[0].style), shape.iter().map(|marking| &marking.path));
            match shape[0].style.fill.filter(|_| paths.clone().all(Path::is_closed)) {
                Some(rule) => {
                    let rule = if rule == FillRule::EvenOdd { "evenodd" } else { "nonzero" };
                    let paint = format!(r#"fill="{}" fill-rule="{rule}" stroke="none""#, ink::code(pen.colour.rgb()));
                    self.add_paths(pen, &paint, paths);
                }
                None => paths.for_each(|path| self.path(pen, path)),
            }
        }
    }
}

/// SVG gives an arc by its ends and its radius. Near a half turn, their last digits would move its middle.
fn short_arcs(edge: &Edge) -> Vec<Edge> {
    /// A little more than a quarter turn.
    const LONGEST: f64 = 1.1 * FRAC_PI_8;
    if edge.bulge.abs().atan() <= LONGEST {
        return vec![*edge];
    }
    let (middle, bulge) = (edge.middle(), edge.bulge_of(0.5));
    [Edge { to: middle, bulge, ..*edge }, Edge { from: middle, bulge, ..*edge }].iter().flat_map(short_arcs).collect()
}
