//! What is left of a sheet that is worth keeping.
//!
//! A remnant is found by a morphological opening. Its core is where the centre of a disc of the least width can be,
//! and the core grown by the disc's radius is the remnant. Going by way of cores spares Clipper the slivers between
//! parts, which it takes minutes over.

use rayon::prelude::*;

use super::free_cells::FreeCells;
use crate::geometry::clip::{Area, Ring, within_reach};
use crate::geometry::{Bounds, BoundsIndex, Contour, Lean, Path, Point, PreparedPolygon, Transform};
use crate::model::{Job, Part, Placement, Shape, Sheet};

/// Curves are followed to within this share of the largest sheet, on the safe side.
const CURVE_TOLERANCE: f64 = 1e-5;
/// Whatever the settings say, less than this share of it is a sliver.
const THINNEST: f64 = 1e-3;
/// The largest sheet takes at most this many steps of Clipper's grid.
const SPAN: i32 = 1 << 28;
/// Clipper's time grows with the square of the parts that it is given at once.
const PARTS_AT_ONCE: usize = 48;
/// With more parts than that, a raster first rules out most of the sheet. Its cells are this share of the least width.
const CELL: f64 = 0.25;
/// The cells are larger if there would be more than so many for each part.
const MOST_CELLS_A_PART: f64 = 100.0;

/// Corners that make a difference of fewer steps come from rounding.
const ROUNDING: f64 = 2.0;
/// Offsetting takes Clipper minutes for a contour with many times more corners.
const MANY_CORNERS: usize = 2000;
/// A piece is usable if a disc with this share of the least width fits in it. The rest allows for rounding.
const USABLE_WIDTH: f64 = 0.99;
/// A piece that hangs together at a point is shrunk by so many steps, which parts it there.
const PARTING_STEPS: f64 = 8.0;

/// A remnant begins one gap from a part. If it is cut off there, the kerf moves its edge to this many gaps.
pub(super) const FARTHEST_EDGE: f64 = 1.5;

/// Rings in a part's own coordinates, with the material on their left.
type Rings = Vec<Vec<Point>>;

pub(super) struct RemnantFinder {
    /// Steps of Clipper's grid in one drawing unit: a power of ten, so that round sizes stay exact.
    pub scale: f64,
    /// How closely curves are followed.
    pub tolerance: f64,
    /// Half the least width of a remnant, in steps.
    radius: f64,
    /// For each part, what it takes with its gap and the markings that stick out of it.
    footprints: Vec<Rings>,
    /// For each part, where no core can be: its footprint, grown by the radius.
    core_keep_outs: Vec<Rings>,
}

impl RemnantFinder {
    pub fn new(job: &Job, least_width: f64) -> Self {
        let reach = job.reach() + job.rules.gap;
        let scale = 10_f64.powi((f64::from(SPAN) / reach).log10().floor() as i32);
        // A step less, so that exactly the least width is enough.
        let radius = (least_width.clamp(THINNEST * reach, reach) * scale / 2.0).round() - 1.0;
        let tolerance = CURVE_TOLERANCE * reach;
        let mut finder = Self { scale, tolerance, radius, footprints: Vec::new(), core_keep_outs: Vec::new() };

        // A part that is too large for the grid has no place on any sheet.
        let grown = |part: &Part| {
            if part.size.max_element() <= reach { finder.grown(part, job, reach) } else { Default::default() }
        };
        (finder.footprints, finder.core_keep_outs) = job.parts.par_iter().map(grown).unzip();
        finder
    }

    /// The pieces in which a disc of the least width fits clear of the defects, largest first.
    pub fn find(&self, sheet: &Sheet, placements: &[Placement]) -> Vec<Sheet> {
        if placements.len() <= PARTS_AT_ONCE {
            return self.find_among(sheet, placements, None);
        }
        let (near, windows) = self.where_cores_may_be(sheet.outline.bounds(), placements);
        if windows.is_empty() { Vec::new() } else { self.find_among(sheet, &near, Some(Area::of(windows.iter()))) }
    }

    /// Rectangles on the grid that hold all cores, and the parts that a remnant around such a core can touch.
    fn where_cores_may_be(&self, sheet: Bounds, placements: &[Placement]) -> (Vec<Placement>, Vec<Ring>) {
        let radius = self.radius / self.scale;
        let coarsest = (sheet.size().element_product() / (MOST_CELLS_A_PART * placements.len() as f64)).sqrt();
        let side = coarsest.max(CELL * 2.0 * radius);
        let mut cells = FreeCells::new(sheet.grown(self.step() - radius), side);

        let mut sides = Vec::new();
        let mut cover = |placement: &Placement| {
            let transform = placement.transform();
            sides.clear();
            for ring in &self.core_keep_outs[placement.part] {
                let ends = ring.iter().zip(ring.iter().cycle().skip(1));
                let ends = ends.map(|(&from, &to)| if placement.is_mirrored { [to, from] } else { [from, to] });
                sides.extend(ends.map(|ends| ends.map(|end| transform.transform_point2(end))));
            }
            cells.cover(&sides);
            Bounds::of(sides.iter().map(|side| side[0]))
        };
        let keep_outs: Vec<_> = placements.iter().map(&mut cover).collect();

        // The windows overlap, since Clipper may not join what only touches. A sharp corner of a remnant reaches up to
        // two radii from its core, and a keep-out allows for one.
        let overlap = side / 4.0;
        let near = placements.iter().zip(keep_outs).filter(|(_, own)| cells.has_any_in(own.grown(radius + overlap)));
        let window = |free: Bounds| self.ring(free.grown(overlap).corners().map(|corner| corner - sheet.min));
        (near.map(|(&placement, _)| placement).collect(), cells.rectangles().into_iter().map(window).collect())
    }

    /// With `windows`, cores are only looked for in them.
    fn find_among(&self, sheet: &Sheet, placements: &[Placement], windows: Option<Area>) -> Vec<Sheet> {
        let origin = sheet.outline.bounds().min;
        let mut unclaimed = self.area(sheet, origin);
        let inner = windows.iter().fold(unclaimed.mitred(-self.radius), |inner, windows| inner.within(windows));
        let cores = self.without_parts(inner, &self.core_keep_outs, placements, origin);

        let (defects, mut remnants) = (self.keep_outs(&sheet.defects, origin), Vec::new());
        for core in cores.pieces() {
            let opened = core.mitred(self.radius).within(&unclaimed);
            let found = self.without_parts(opened, &self.footprints, placements, origin);
            unclaimed = unclaimed.without(&found);
            remnants.extend(self.usable_pieces(&found, &defects, origin, sheet));
        }

        remnants.sort_by(|a, b| b.area().total_cmp(&a.area()));
        remnants
    }

    /// What is left of a remnant when a tool that is `kerf` wide has followed these stretches of its outline.
    pub fn after_cutting(&self, remnant: &Sheet, lines: &[&Path], kerf: f64) -> Vec<Sheet> {
        let origin = remnant.outline.bounds().min;
        let box_around = |ends: &[Point]| {
            let along = (ends[1] - ends[0]).normalize_or_zero() * kerf / 2.0;
            // Both the line and the outline may stray from their curve.
            let across = along.perp() + along.perp().normalize_or_zero() * 2.0 * self.tolerance;
            let [from, to] = [ends[0] - along, ends[1] + along].map(|end| end - origin);
            self.ring([from - across, to - across, to + across, from + across])
        };
        let mut boxes = Vec::new();
        for line in lines {
            let mut corners = line.flatten(self.tolerance, Lean::Either);
            corners.extend(line.is_closed().then(|| line.end()));
            boxes.extend(corners.windows(2).map(box_around));
        }

        // The boxes only say where material is lost. They reach too far in, and would leave a toothed edge along a curve.
        let whole = self.area(remnant, origin);
        let lost = Area::of(boxes.iter()).without(&whole.mitred(-kerf / 2.0 * self.scale));
        self.usable_pieces(&whole.without(&lost), &self.keep_outs(&remnant.defects, origin), origin, remnant)
    }

    /// `origin` is that of the grid.
    fn area(&self, sheet: &Sheet, origin: Point) -> Area {
        Area::new(&self.on_grid(&sheet.outline, Lean::Inward, origin), &self.keep_outs(&sheet.holes, origin))
    }

    fn keep_outs(&self, contours: &[Contour], origin: Point) -> Vec<Ring> {
        contours.iter().map(|contour| self.on_grid(contour, Lean::Outward, origin)).collect()
    }

    fn on_grid(&self, contour: &Contour, lean: Lean, origin: Point) -> Ring {
        let points = contour.flatten(self.tolerance, lean).into_iter().map(|point| point - origin);
        self.ring(within_reach(points.collect(), 2.0 * f64::from(SPAN) / self.scale))
    }

    /// `defects` are those of `sheet`, on the grid.
    fn usable_pieces(&self, area: &Area, defects: &[Ring], origin: Point, sheet: &Sheet) -> Vec<Sheet> {
        let is_usable = |piece: &Area| !piece.less_rings(defects).mitred(-USABLE_WIDTH * self.radius).is_empty();
        area.pieces().filter(is_usable).flat_map(|piece| self.sheets(&piece, origin, &sheet.defects)).collect()
    }

    /// The length of one step of the grid that remnants are found on.
    pub fn step(&self) -> f64 {
        1.0 / self.scale
    }

    /// False if nothing within these bounds is wide enough.
    pub fn may_keep(&self, bounds: Bounds) -> bool {
        bounds.size().min_element() * self.scale >= 2.0 * self.radius
    }

    /// A piece that a saw has cut off stays whole, if some of it is worth keeping. `defects` may lie anywhere.
    pub fn of_piece(&self, mut piece: Sheet, defects: &[Contour]) -> Vec<Sheet> {
        piece.defects = reaching_into(&piece.outline, defects);
        if piece.is_plain() {
            return Vec::from_iter(self.may_keep(piece.outline.bounds()).then_some(piece));
        }
        let usable = self.find(&piece, &[]);
        if usable.is_empty() || !is_simple(&piece) { usable } else { vec![piece] }
    }

    fn ring(&self, points: impl IntoIterator<Item = Point>) -> Ring {
        points.into_iter().map(|point| (point * self.scale).round().as_ivec2().to_array()).collect()
    }

    fn points(&self, ring: &Ring) -> Vec<Point> {
        ring.iter().map(|corner| Point::from(corner.map(f64::from)) / self.scale).collect()
    }

    /// A polygon that still follows the contour's arcs within the tolerance when both are grown by `distance`.
    fn flatten_to_grow(&self, contour: &Contour, lean: Lean, distance: f64) -> Vec<Point> {
        let mut corners = Vec::new();
        for edge in contour.edges() {
            let share = edge.arc().map_or(1.0, |arc| arc.radius / (arc.radius + distance));
            edge.flatten(share * self.tolerance, lean, &mut corners);
        }
        corners
    }

    /// A part, with only those cut-outs open that may hold a remnant.
    fn material(&self, shape: &Shape, gap: f64) -> Area {
        let ring = |contour: &Contour, lean| self.ring(self.flatten_to_grow(contour, lean, FARTHEST_EDGE * gap));
        let bounds = |cutout: usize| shape.cutouts[cutout].bounds();
        let may_hold_a_remnant = |&cutout: &usize| {
            !shape.may_be_artwork(cutout) && bounds(cutout).size().min_element() * self.scale > 2.0 * self.radius
        };
        let open: Vec<_> = (0..shape.cutouts.len()).filter(may_hold_a_remnant).collect();
        let holes: Vec<_> = open.iter().map(|&cutout| ring(&shape.cutouts[cutout], Lean::Inward)).collect();
        let outline = ring(&shape.outline, Lean::Outward);
        let material = Area::with_hairlines(&outline, &holes);
        if open.is_empty() {
            return material;
        }

        // Where a cut-out runs along the outline or into another one, there is a cut but no material beside it.
        let index = BoundsIndex::new(open.iter().map(|&cutout| bounds(cutout).grown(self.step())));
        let is_crowded = |&cutout: &usize| index.meeting(bounds(cutout)).into_iter().any(|near| open[near] != cutout);
        let crowded = (0..shape.cutouts.len()).filter(is_crowded);
        material.with_rims(crowded.map(|cutout| ring(&shape.cutouts[cutout], Lean::Outward)).chain([outline]))
    }

    /// The footprint of a part, and its keep-out for cores.
    fn grown(&self, part: &Part, job: &Job, reach: f64) -> (Rings, Rings) {
        let gap = job.rules.gap;
        let is_plain = part.shape.cutouts.is_empty() && part.shape.outline.is_upright_rectangle();
        let (mut material, mut allowance) = ((!is_plain).then(|| self.material(&part.shape, gap)), 0.0);
        if let Some(detailed) = material.as_mut().filter(|own| own.rings().iter().any(|ring| ring.len() > MANY_CORNERS))
        {
            allowance = self.tolerance * self.scale;
            *detailed = detailed.simplified(allowance);
        }

        // A groove that runs over the edge of its part would spoil the remnant beside it.
        let overhangs: Vec<_> = part.overhangs(job.unit).collect();
        let own = Bounds { min: Point::ZERO, max: part.size };
        let on_a_sheet = own.grown(reach);

        let by = |steps: f64| {
            let rings = match &material {
                Some(material) => material.mitred(steps + allowance).rings(),
                None => vec![self.ring(own.grown(steps / self.scale).corners())],
            };
            let boxes = overhangs.iter().map(|bounds| {
                let corners = bounds.grown(steps / self.scale).corners();
                Vec::from(corners.map(|corner| corner.clamp(on_a_sheet.min, on_a_sheet.max)))
            });
            rings.iter().map(|ring| self.points(ring)).chain(boxes).collect()
        };
        (by(gap * self.scale), by(gap * self.scale + self.radius))
    }

    /// `area` less the rings of each placed part. `origin` is that of the grid.
    fn without_parts(&self, mut area: Area, rings: &[Rings], placements: &[Placement], origin: Point) -> Area {
        let placed = |placement: &Placement| -> Vec<_> {
            let transform = Transform::from_translation(-origin) * placement.transform();
            let moved = |points: &Vec<Point>| {
                let mut ring = self.ring(points.iter().map(|&point| transform.transform_point2(point)));
                if placement.is_mirrored {
                    // The material must stay on the left.
                    ring.reverse();
                }
                ring
            };
            rings[placement.part].iter().map(moved).collect()
        };
        let bounds = area.bounds();
        let is_near = |rings: &Vec<Ring>| {
            Bounds::of(rings.iter().flatten().map(|corner| corner.map(f64::from).into())).overlaps(bounds)
        };

        let near: Vec<_> = placements.iter().map(placed).filter(is_near).collect();
        for parts in near.chunks(PARTS_AT_ONCE) {
            if !area.is_empty() {
                area = area.without(&Area::of(parts.iter().flatten()));
            }
        }
        area
    }

    /// One sheet, unless the piece hangs together at a single point. An outline must not touch itself.
    fn sheets(&self, piece: &Area, origin: Point, defects: &[Contour]) -> Vec<Sheet> {
        let sheet = |piece: Area| self.sheet(&piece, origin, defects);
        match piece.pieces().next().and_then(sheet) {
            Some(sheet) if is_simple(&sheet) => vec![sheet],
            _ => piece.mitred(-PARTING_STEPS).pieces().filter_map(sheet).filter(is_simple).collect(),
        }
    }

    /// With those of `defects` that reach into it.
    fn sheet(&self, piece: &Area, origin: Point, defects: &[Contour]) -> Option<Sheet> {
        let contour =
            |ring: Ring| Contour::polygon(&Vec::from_iter(self.points(&ring).iter().map(|point| point + origin)));
        let mut contours = piece.simplified(ROUNDING).rings().into_iter().filter_map(contour);
        let outline = contours.next()?;
        Some(Sheet { defects: reaching_into(&outline, defects), outline, holes: contours.collect() })
    }
}

fn is_simple(sheet: &Sheet) -> bool {
    sheet.holes.iter().chain([&sheet.outline]).all(|contour| contour.self_crossing().is_none())
}

fn reaching_into(outline: &Contour, defects: &[Contour]) -> Vec<Contour> {
    if defects.is_empty() {
        return Vec::new();
    }
    let polygon = PreparedPolygon::new(outline, 0.0);
    defects.iter().filter(|defect| polygon.meets(&PreparedPolygon::new(defect, 0.0))).cloned().collect()
}

#[cfg(test)]
mod tests {
    use rand::rngs::Xoshiro256PlusPlus;
    use rand::{RngExt, SeedableRng};

    use super::*;
    use crate::model::{OrderedPart, Rules, Unit};

    #[test]
    fn the_raster_rules_out_parts_but_no_remnant() {
        let gusset = Contour::polygon(&[Point::ZERO, Point::new(95.0, 0.0), Point::new(20.0, 90.0)]).unwrap();
        let window = Contour::circle(Point::splat(48.0), 44.0).unwrap();
        let tile = Shape::new(Contour::rectangle(Point::splat(96.0)));
        let shapes = [Shape::new(gusset), Shape { cutouts: vec![window], ..tile.clone() }, tile];
        let parts = shapes.map(|shape| Part::new(&OrderedPart::new("Part".into(), 1, shape)));
        let sheet = Sheet::plain(Point::new(1500.0, 1000.0));
        let rules = Rules { gap: 2.0, ..Rules::default() };
        let job = Job::new(Unit::MILLIMETRE, vec![sheet.clone()], Vec::new(), parts.into(), rules);

        for seed in 0..12 {
            let mut random = Xoshiro256PlusPlus::seed_from_u64(seed);
            let finder = RemnantFinder::new(&job, random.random_range(40.0..95.0));
            let placement = |cell: i32| {
                let (part, is_mirrored) = (random.random_range(0..20), random.random_bool(0.5));
                let degrees = f64::from(90 * random.random_range(0..4) + if part == 0 { 25 } else { 0 });
                let unmoved = Placement { part: part.min(2), is_mirrored, degrees, origin: Point::ZERO, host: None };
                let centre = Point::new(f64::from(cell % 15), f64::from(cell / 15)) * 100.0 + 50.0;
                (part < 19).then(|| Placement { origin: centre - unmoved.centre(&job), ..unmoved })
            };
            let placements: Vec<_> = (0..140).filter_map(placement).collect();

            let (quick, slow) = (finder.find(&sheet, &placements), finder.find_among(&sheet, &placements, None));
            assert!(quick.len() == slow.len() && !slow.is_empty(), "seed {seed}");
            for (quick, slow) in quick.iter().zip(&slow) {
                assert!((quick.area() / slow.area() - 1.0).abs() < 1e-5, "seed {seed}");
            }
            assert!(finder.where_cores_may_be(sheet.outline.bounds(), &placements).0.len() < placements.len());
        }
    }
}
