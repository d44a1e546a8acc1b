//! One sheet as the operator needs it: numbered parts with their sizes and grain, banded edges, remnants and cuts.

use std::collections::HashSet;

use super::canvas::{Canvas, LINE_WIDTH};
use super::cuts::{self, CUT, CUT_WIDTH};
use super::frame::Frame;
use super::lettering::{Lettering, Room};
use super::views::{self, View};
use crate::cam::SheetCuts;
use crate::export::print::{Caption, Figure, GAP, Ink, POINT, Picture};
use crate::export::report::elements::{colour, listed};
use crate::export::report::facts::{Facts, RemnantMeasure};
use crate::export::wording::{at_most, has_grain, part_number};
use crate::geometry::{Bounds, Contour, Point, Transform, rotation};
use crate::model::{Placement, Sheet};

const SHEET: Ink = Ink(0xdfe2e7);
const DEFECT: Ink = Ink(0xdd8c8d);
const REMNANT_EDGE: Ink = Ink(0x2e7d32);
const BAND_WIDTH: f64 = 0.8;
const DASHES: [f64; 2] = [1.5, 1.0];
const DETAIL_TYPE: f64 = 12.0 * POINT;
/// Sizes stand along the edges of a rectangle's free room only if that has this share of each side.
const LEAST_ROOM_SHARE: f64 = 0.7;
/// No part on paper has room for a longer name.
const LONGEST_NAME: usize = 100;

pub(in crate::export::report) struct SheetPictures<'a> {
    facts: &'a Facts<'a>,
    sheet: &'a SheetCuts<'a>,
    measures: &'a [RemnantMeasure],
    /// For each remnant, those of all equal sheets.
    remnant_marks: &'a [Vec<String>],
}

impl<'a> SheetPictures<'a> {
    pub fn new(facts: &'a Facts<'a>, sheet: usize, remnant_marks: &'a [Vec<String>]) -> Self {
        Self { facts, sheet: &facts.plan.sheets[sheet], measures: facts.measures_of(sheet), remnant_marks }
    }

    fn views(&self, room: Point) -> Vec<View> {
        views::of_sheet(self.sheet.sheet.outline.bounds(), room, GAP, self.facts.job.unit.millimetres)
    }

    /// How large the sheet is shown in this room.
    pub fn scale(&self, room: Point) -> f64 {
        self.views(room)[0].scale
    }

    /// Whether its pictures need no further page.
    pub fn is_whole_in(&self, room: Point) -> bool {
        let views = self.views(room);
        views[0].scale > 0.0
            && views.len() as f64 * (views[0].size().y + views::RULER + GAP) <= room.y + GAP + LINE_WIDTH
    }

    /// The pictures of all of it, and larger ones of the places where parts are too small for their numbers.
    pub fn draw(&self, room: Point, detail_room: Point) -> (Vec<Picture>, Vec<Picture>) {
        let views = self.views(room);
        let details = if let [whole] = &views[..] { self.details(whole, detail_room) } else { Vec::new() };
        let whole = views.iter().map(|view| {
            let mut canvas = self.canvas(view);
            details.iter().zip('A'..).for_each(|(detail, letter)| mark_detail(&mut canvas, view, detail, letter));
            self.frame(view, &canvas).around(canvas.picture)
        });
        let larger = details.iter().map(|view| {
            let mut picture = Picture { is_cropped: true, ..self.canvas(view).picture };
            picture
                .draw(Figure::rectangle(Point::ZERO, picture.size).stroked(Ink::BLACK, 2.0 * CUT_WIDTH).dashed(DASHES));
            picture
        });
        (whole.collect(), larger.collect())
    }

    fn details(&self, whole: &View, room: Point) -> Vec<View> {
        let canvas = Canvas::new(whole.size(), whole.to_paper(), self.facts.job.unit);
        let lacks = self.sheet.parts.iter().map(|part| (self.of_part(&canvas, part.placement).lack(), part.bounds()));
        let (lacks, small): (Vec<_>, Vec<_>) = lacks.filter(|&(lack, _)| lack > 1.0).unzip();
        views::of_details(whole, &small, whole.scale * lacks.into_iter().fold(1.0, f64::max), room)
    }

    fn frame(&self, view: &View, canvas: &Canvas) -> Frame {
        let (job, whole) = (self.facts.job, view.turned(self.sheet.sheet.outline.bounds()));
        let [length, width] = whole.size().to_array().map(|side| job.unit.on_rule(side));
        let mut length = format!("{length} {}", job.unit);
        if view.window.size().x < whole.size().x * (1.0 - f64::from(f32::EPSILON)) {
            let [from, to] = [view.window.min, view.window.max].map(|end| job.unit.travel(end.x - whole.min.x));
            length =
                if view.window.min == whole.min { format!("the first {to}") } else { format!("from {from} to {to}") };
        }
        if view.is_turned {
            length += ", shown turned clockwise";
        }

        let mut parts = self.sheet.used.placements.iter().map(|placement| &job.parts[placement.part]);
        let has_grain = job.rules.saw.is_some() || parts.any(|part| has_grain(job, part));
        let grain = canvas.vector(rotation(self.sheet.used.align).matrix2.x_axis).normalize();
        Frame { sides: [length, width], grain: has_grain.then_some(grain) }
    }

    fn canvas(&self, view: &View) -> Canvas {
        let (SheetCuts { sheet, parts, remnants, cuts, .. }, job) = (self.sheet, self.facts.job);
        let mut canvas = Canvas::new(view.size(), view.to_paper(), job.unit);
        let area = |canvas: &Canvas, sheet: &Sheet| canvas.area(sheet.holes.iter().chain([&sheet.outline]));
        canvas.draw(area(&canvas, sheet).filled(SHEET).stroked(Ink::BLACK, LINE_WIDTH));
        remnants
            .iter()
            .for_each(|own| canvas.draw(area(&canvas, own).filled(Ink::WHITE).stroked(REMNANT_EDGE, LINE_WIDTH)));
        sheet
            .defects
            .iter()
            .for_each(|own| canvas.draw(canvas.area([own]).filled(DEFECT).stroked(Ink::BLACK, LINE_WIDTH)));

        let mut letterings = Vec::new();
        for part in Vec::from_iter(parts.iter().filter(|part| canvas.shows(part.bounds()))) {
            canvas.part(&part.shape(), colour(part.placement.part));
            self.draw_banding(&mut canvas, part.placement);
            letterings.push(self.of_part(&canvas, part.placement));
        }
        let of_remnants: Vec<_> = (0..remnants.len()).map(|index| self.of_remnant(&mut canvas, index)).collect();
        for cut in cuts.iter().filter(|cut| cut.is_remnant_cut()) {
            canvas.draw(canvas.path(&cut.path).stroked(CUT, CUT_WIDTH));
        }
        cuts::draw_lines(&mut canvas, self.sheet.saw_steps());

        for (lettering, marks) in of_remnants.into_iter().zip(self.remnant_marks) {
            if !lettering.write_inside(&mut canvas) {
                letterings.push(Lettering { mark: format!("Rem.{}", marks[0]), ..lettering });
            }
        }

        // Where numbers crowd each other, one copy of each part comes first.
        letterings.retain(|lettering| !lettering.write_inside(&mut canvas));
        let mut seen = HashSet::new();
        let (firsts, others): (Vec<_>, Vec<_>) = letterings.iter().partition(|lettering| seen.insert(&lettering.mark));
        firsts.into_iter().chain(others).for_each(|lettering| lettering.write_over(&mut canvas));
        cuts::draw_numbers(&mut canvas, self.sheet.saw_steps());
        canvas
    }

    fn draw_banding(&self, canvas: &mut Canvas, placement: &Placement) {
        let part = &self.facts.job.parts[placement.part];
        let inset = Point::splat((BAND_WIDTH + CUT_WIDTH) / 2.0 / canvas.scale()).min(part.size / 4.0);
        let on_paper = |end: Point| canvas.point(placement.transform().transform_point2(end + inset));
        let lines: Vec<_> = part.banding.lines(part.size - 2.0 * inset).map(|ends| ends.map(on_paper).into()).collect();
        if !lines.is_empty() {
            canvas.draw(Figure::open(lines).stroked(Ink::BLACK, BAND_WIDTH));
        }
    }

    fn of_part(&self, canvas: &Canvas, placement: &Placement) -> Lettering {
        let (job, free) = (self.facts.job, self.facts.plan.rooms[placement.part]);
        let part = &job.parts[placement.part];
        let [mut room, whole] =
            [free, Bounds { min: Point::ZERO, max: part.size }].map(|area| room(canvas, area, &placement.transform()));
        if part.banding.length(part.size) > 0.0 {
            room.size -= 2.0 * BAND_WIDTH;
        }

        let is_rectangle = job.rules.saw.is_some() || part.shape.outline.is_upright_rectangle();
        Lettering {
            mark: part_number(placement.part),
            is_framed: true,
            name: at_most(LONGEST_NAME, &part.name),
            sides: is_rectangle.then(|| part.size.to_array().map(|side| job.unit.on_rule(side))),
            reaches_edges: (free.size() / part.size).min_element() >= LEAST_ROOM_SHARE,
            has_grain: has_grain(job, part),
            room,
            whole,
        }
    }

    /// Also draws the rectangle that its sizes belong to, if it is none itself.
    fn of_remnant(&self, canvas: &mut Canvas, index: usize) -> Lettering {
        let (unit, measure, turn) = (self.facts.job.unit, &self.measures[index], rotation(self.sheet.used.align));
        if let Some(rectangle) = measure.rectangle.filter(|_| !measure.is_rectangle) {
            let outline = canvas.area([&Contour::around(rectangle).transformed(&turn)]);
            canvas.draw(outline.stroked(REMNANT_EDGE, LINE_WIDTH).dashed(DASHES));
        }

        let elsewhere = || room(canvas, self.sheet.remnant_rooms[index], &Transform::IDENTITY);
        let room = measure.rectangle.map_or_else(elsewhere, |rectangle| room(canvas, rectangle, &turn));
        Lettering {
            mark: format!("Remnant {}", listed(&self.remnant_marks[index])),
            is_framed: false,
            name: String::new(),
            sides: measure.rectangle.map(|own| unit.rounded_down(own.size()).to_array().map(|side| unit.on_rule(side))),
            reaches_edges: true,
            has_grain: false,
            room,
            whole: room,
        }
    }
}

/// `placed` leads from where `area` is given to the drawing.
fn room(canvas: &Canvas, area: Bounds, placed: &Transform) -> Room {
    let centre = canvas.point(placed.transform_point2(area.centre()));
    Room { centre, along: canvas.vector(placed.matrix2.x_axis).normalize(), size: area.size() * canvas.scale() }
}

fn mark_detail(canvas: &mut Canvas, whole: &View, detail: &View, letter: char) {
    let corner = (detail.window.min.with_y(detail.window.max.y) - whole.window.min.with_y(whole.window.max.y)).abs();
    let (corner, size) = (corner * whole.scale + views::OVERLAP, detail.window.size() * whole.scale);
    canvas.draw(Figure::rectangle(corner, size).stroked(Ink::BLACK, 2.0 * CUT_WIDTH).dashed(DASHES));

    let side = Point::splat(DETAIL_TYPE);
    let corner = (corner + size.with_y(0.0)).min(canvas.picture.size - side);
    canvas.draw(Figure::rectangle(corner, side).filled(Ink::BLACK));
    canvas.picture.write(Caption {
        ink: Ink::WHITE,
        ..Caption::centred(letter, corner + side / 2.0, Point::X, 0.9 * DETAIL_TYPE).bold()
    });
}
