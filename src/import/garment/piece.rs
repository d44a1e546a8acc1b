//! One block of a pattern to the parts that are cut from it.

use super::fold::{Drawn, Fold};
use super::marks;
use super::order::{Order, Quantity};
use crate::geometry::{Bounds, BoundsIndex, Contour, Edge, Path, Point, PreparedPolygon, Transform, rotation};
use crate::import::assembly::Hierarchy;
use crate::import::contours::{self, Joining};
use crate::import::drawing::{BlockUse, Curve, Drawing};
use crate::import::findings::Findings;
use crate::import::operations::{GarmentLayer, Operation, Operations, Profile};
use crate::import::options::Options;
use crate::import::tally::PARTS_NOT_ORDERED;
use crate::import::window::Window;
use crate::model::{Error, ErrorKind, Marking, Material, OrderedPart, Result, Shape, Unit, Warning, WarningKind};

/// In millimetres. Patterns are drawn less exactly than machine parts, and cloth does not show the difference.
const ON_THE_FOLD: f64 = 0.5;
/// In millimetres. A piece whose mirror image differs by less is the same for the right and the left.
const SYMMETRY_TOLERANCE: f64 = 1.0;
const FLIP: Transform = Transform::from_cols(Point::X, Point::NEG_Y, Point::ZERO);

pub(super) struct PieceReader<'a> {
    drawing: &'a Drawing,
    operations: Operations<'a>,
    joining: Joining,
}

impl<'a> PieceReader<'a> {
    pub fn new(drawing: &'a Drawing, options: &'a Options, unit: Unit) -> Self {
        Self { drawing, operations: Operations::new(drawing, options, false), joining: Joining::new(options, unit) }
    }

    pub fn parts(&self, order: &Order, findings: &mut Findings) -> Vec<OrderedPart> {
        let (as_drawn, mirrored) = match order.quantity {
            Quantity::Unstated => (1, 0),
            Quantity::Alike(count) => (count, 0),
            Quantity::Handed { as_drawn, mirrored } => (as_drawn, mirrored),
        };
        if as_drawn == 0 && mirrored == 0 {
            findings.ignored.add(PARTS_NOT_ORDERED, 1);
            return Vec::new();
        }
        let mut shape = match self.shape(order, findings) {
            Ok(shape) => shape.transformed(&self.onto_grain(order, findings)),
            Err(error) => {
                findings.faults.push(error.into());
                return Vec::new();
            }
        };
        shape.is_handed = matches!(order.quantity, Quantity::Handed { .. });
        self.doubt_quantity(order, &shape.outline, findings);

        let part = |name, count: usize, shape| OrderedPart {
            may_turn: false,
            material: order.fabric.clone().map(|name| Material { name: Some(name), ..Material::default() }),
            ..OrderedPart::new(name, count.saturating_mul(order.garments), shape)
        };
        let other_hand =
            (mirrored > 0).then(|| part(format!("{} mirrored", order.name), mirrored, shape.transformed(&FLIP)));
        (as_drawn > 0).then(|| part(order.name.clone(), as_drawn, shape)).into_iter().chain(other_hand).collect()
    }

    fn curves(&self, block: usize) -> &'a [Curve] {
        &self.drawing.curves[self.drawing.blocks[block].curves.clone()]
    }

    /// The first line on this layer in the piece's own block, or else in that of the sample size.
    fn line_on(&self, layer: GarmentLayer, order: &Order) -> Option<&'a Curve> {
        let mut curves = [order.block, order.sample].into_iter().flat_map(|block| self.curves(block));
        curves.find(|curve| GarmentLayer::of(&curve.style.layer) == Some(layer))
    }

    fn shape(&self, order: &Order, findings: &mut Findings) -> Result<Shape> {
        let block = &self.drawing.blocks[order.block];
        if let Some(entity) = self.drawing.unread[block.unread.clone()].first() {
            return Err(entity.refusal());
        }

        let [mut boundary, mut inner_cuts, mut marked] = <[Vec<Curve>; 3]>::default();
        for curve in self.curves(order.block) {
            let assignment = self.operations.of(&curve.style);
            match assignment.operation {
                Operation::Cut if assignment.profile() == Profile::Inner => inner_cuts.push(curve.clone()),
                Operation::Cut => boundary.push(curve.clone()),
                Operation::Mark => marked.push(curve.clone()),
                _ => findings.ignored.add(format!("lines on layer {}", curve.style.layer), 1),
            }
        }

        let fold = self.fold(order, &boundary)?;
        if let Some(fold) = &fold {
            [boundary, inner_cuts] = [boundary, inner_cuts].map(|half| fold.unfold(&half));
        }
        let mut shape = self.cut_shape(order, &boundary, &inner_cuts, findings)?;
        marked.extend(self.marks(block, &shape.outline, findings));
        shape.markings = markings(marked, fold.as_ref(), &shape.outline, findings);
        Ok(shape)
    }

    /// `None` for a piece that is drawn whole.
    fn fold(&self, order: &Order, boundary: &[Curve]) -> Result<Option<Fold>> {
        let line = self.line_on(GarmentLayer::MirrorLine, order).filter(|_| !boundary.is_empty());
        let Some(line) = line.filter(|line| !self.operations.of(&line.style).is_set()) else { return Ok(None) };

        let tolerance = self.joining.tolerance.max(self.joining.millimetres(ON_THE_FOLD));
        match Fold::along(&line.path, tolerance).map(|fold| (fold.judge(boundary), fold)) {
            Some((Drawn::Half, fold)) => Ok(Some(fold)),
            Some((Drawn::Whole, _)) => Ok(None),
            Some((Drawn::Unclear, _)) | None => {
                let cause = format!(
                    "the mirror line of piece {} runs neither along its edge nor through its middle",
                    order.name
                );
                let error = Error::new(ErrorKind::BadOutline, cause).on_layer(&line.style.layer).at(line.path.start());
                Err(error.advise("Move the line onto the fold, or export the piece unfolded"))
            }
        }
    }

    fn cut_shape(
        &self,
        order: &Order,
        boundary: &[Curve],
        inner_cuts: &[Curve],
        findings: &mut Findings,
    ) -> Result<Shape> {
        let bad = |fault: &str| {
            let error = Error::new(ErrorKind::BadOutline, format!("piece {} {fault}", order.name));
            error.advise("Correct the piece in the pattern program, and export it again")
        };
        let (mut loops, open) = contours::close(&Vec::from_iter(boundary), self.joining, findings);
        if let Some(curve) = open.first() {
            let error = bad("has a boundary that is not closed").with_kind(ErrorKind::NotClosed);
            return Err(error.on_layer(&curve.style.layer).at(curve.path.start()));
        }
        if loops.is_empty() {
            return Err(bad("has no boundary"));
        }

        let (cutouts, slits) = contours::close(&Vec::from_iter(inner_cuts), self.joining, findings);
        loops.extend(cutouts);
        let contours = Hierarchy::new(loops, self.joining.fine());
        if let Some((.., place)) = contours.tree.crossings(|_, _| true).next() {
            return Err(bad("has cut lines that cross each other").at(place));
        }
        let mut shapes = contours.shapes(|_| false).into_iter().flatten();
        let (Some(mut shape), None) = (shapes.next(), shapes.next()) else {
            return Err(bad("has more than one boundary").at(contours.loops[0].contour.start()));
        };

        let area = PreparedPolygon::new(&shape.outline, self.joining.fine());
        if let Some(slit) = slits.iter().find(|slit| !area.holds_path(&slit.path)) {
            return Err(bad("has an inner cut that leaves it").on_layer(&slit.style.layer).at(slit.path.start()));
        }
        shape.open_cuts = slits.into_iter().map(|slit| Marking::new(slit.style, slit.path)).collect();
        Ok(shape)
    }

    /// The notches and drill holes. All other points are only for grading.
    fn marks(&self, block: &BlockUse, outline: &Contour, findings: &mut Findings) -> Vec<Curve> {
        let area = PreparedPolygon::new(outline, 0.0);
        let mut marks = Vec::new();
        for spot in &self.drawing.spots[block.spots.clone()] {
            let is_marked = self.operations.of(&spot.style).operation != Operation::Ignore;
            let path = match GarmentLayer::of(&spot.style.layer).filter(|_| is_marked) {
                Some(GarmentLayer::Notches) => marks::notch(spot, outline, &area, self.joining),
                Some(GarmentLayer::DrillHoles) => marks::drill_hole(spot, self.joining),
                _ => None,
            };
            findings.ignored.add(format!("points on layer {}", spot.style.layer), usize::from(path.is_none()));
            marks.extend(path.map(|path| Curve { style: spot.style.clone(), insertion: None, path }));
        }
        marks
    }

    fn onto_grain(&self, order: &Order, findings: &mut Findings) -> Transform {
        let grain = self.line_on(GarmentLayer::GrainLine, order).map(|line| line.path.edges()[0]);
        if grain.is_none() {
            let cause = format!("piece {} has no grain line, so its grain is taken to run along X", order.name);
            findings.warn(Warning::new(WarningKind::GrainAssumed, cause));
        }
        grain.map_or(Transform::IDENTITY, |line| rotation(-(line.to - line.from).to_angle().to_degrees()))
    }

    /// AAMA has no way to say that two pieces are a pair.
    fn doubt_quantity(&self, order: &Order, outline: &Contour, findings: &mut Findings) {
        let name = &order.name;
        let warning = |cause| Warning::new(WarningKind::Quantity, cause);
        match order.quantity {
            Quantity::Unstated => findings.warn(warning("a piece that states no quantity is cut once".to_owned())),
            Quantity::Alike(count) if count % 2 == 0 && !self.is_symmetric(outline) => findings.warn(
                warning(format!("piece {name} is cut {count} times alike, and not as a right and a left one"))
                    .advise("For a pair, export it as ASTM, which writes the quantity as 1,1"),
            ),
            Quantity::Alike(_) | Quantity::Handed { .. } => {}
        }
    }

    /// Whether the outline, turned over, is the same as before or as after a half turn.
    fn is_symmetric(&self, outline: &Contour) -> bool {
        let (centre, tolerance) = (outline.bounds().centre(), self.joining.millimetres(SYMMETRY_TOLERANCE));
        let index = BoundsIndex::new(outline.edges().iter().map(Edge::bounds));
        let is_on_outline = |point: Point| {
            let near = index.meeting(Bounds::of([point]).grown(tolerance));
            near.into_iter().any(|edge| outline.edges()[edge].distance(point) <= tolerance)
        };
        [Point::new(1.0, -1.0), Point::new(-1.0, 1.0)].into_iter().any(|flip| {
            let mut points = outline.edges().iter().flat_map(|edge| [edge.from, edge.middle()]);
            points.all(|point| is_on_outline(centre + (point - centre) * flip))
        })
    }
}

/// The marked lines on both halves, as far as they lie on the piece. Beyond it they would mark its neighbours.
fn markings(marked: Vec<Curve>, fold: Option<&Fold>, outline: &Contour, findings: &mut Findings) -> Vec<Marking> {
    let window = Contour::polygon(&outline.sketch()).map(Window::new);
    let mut markings = Vec::new();
    for Curve { style, path, .. } in marked {
        let is_grain_line = GarmentLayer::of(&style.layer) == Some(GarmentLayer::GrainLine);
        let is_its_own_image =
            |fold: &Fold| fold.holds(path.bounds().centre()) && (path.is_closed() || fold.holds(path.start()));
        let image =
            fold.filter(|fold| !is_grain_line && !is_its_own_image(fold)).map(|fold| path.transformed(&fold.mirror()));

        let on_piece =
            |path: Path| window.as_ref().and_then(|window| window.trimmed(&path)).unwrap_or_else(|| vec![path]);
        let pieces: Vec<_> = [path].into_iter().chain(image).flat_map(on_piece).collect();
        findings.ignored.add("lines outside their piece", usize::from(pieces.is_empty()));
        markings.extend(pieces.into_iter().map(|path| Marking { style: style.clone(), path, is_line_only: true }));
    }
    markings
}
