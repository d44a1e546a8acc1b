use super::*;

fn kind(job: &Job, layout: Layout) -> Option<ViolationKind> {
    verify(job, layout).err().map(|violation| violation.kind())
}

#[test]
fn exact_gap_and_margin_pass() {
    for (x, y, degrees) in [(45.0, 2.0, 0.0), (58.0, 48.0, 0.0), (85.0, 22.0, 180.0)] {
        assert_eq!(kind(&job(), layout(x, y, degrees)), None, "at {x}, {y}");
    }
}

#[test]
fn each_misplacement_is_found() {
    let cases = [
        (44.99, 2.0, Gap),
        (41.99, 2.0, Overlap),
        (2.0, 2.0, Overlap),
        (58.01, 2.0, Margin),
        (55.0, 48.01, Margin),
        (500.0, 2.0, Outside),
        (70.0, 30.0, Outside),
        (50.0, 65.0, Outside),
        (f64::NAN, 2.0, Outside),
    ];
    for (x, y, expected) in cases {
        assert_eq!(kind(&job(), layout(x, y, 0.0)), Some(expected), "at {x}, {y}");
    }
}

#[test]
fn true_shapes_may_interlock() {
    let mut job = job();
    let corners = [[0.0, 0.0], [40.0, 0.0], [0.0, 30.0]].map(Point::from);
    job.parts[0] = part(2, Shape::new(Contour::polygon(&corners).unwrap()));

    // A move of 5 along X parts the long sides by 3.
    assert_eq!(kind(&job, layout(47.0, 32.0, 180.0)), None);
    assert_eq!(kind(&job, layout(46.99, 32.0, 180.0)), Some(Gap));
}

#[test]
fn a_part_wholly_inside_a_defect_fails() {
    let mut job = job();
    job.sheets[0].defects.push(Contour::circle(Point::new(40.0, 60.0), 30.0).unwrap());
    assert_eq!(kind(&job, layout(20.0, 50.0, 0.0)), Some(Outside));
}

#[test]
fn a_part_in_a_cut_out_keeps_the_gap_to_its_rim_and_is_known_to_lie_there() {
    let kind = |x, y, host| kind(&framed_job(), framed_layout(x, y, host));
    assert_eq!(kind(10.0, 10.0, Some(0)), None);
    assert_eq!(kind(10.01, 10.0, Some(0)), Some(Gap));
    for (y, host) in [(45.0, Some(0)), (10.0, None), (10.0, Some(1))] {
        assert_eq!(kind(10.0, y, host), Some(CutOrder), "{y} {host:?}");
    }
}

#[test]
fn nothing_may_lie_in_what_may_be_artwork() {
    let (mut job, style) = (framed_job(), Arc::new(Style::on_layer("0")));
    let styles = ContourStyles { outline: style.clone(), cutouts: vec![style], artwork: [0].into() };
    job.parts[1].shape.styles = Some(Arc::new(styles));
    assert_eq!(kind(&job, framed_layout(10.0, 10.0, Some(0))), Some(Overlap));
}

#[test]
fn turns_keep_to_the_grain_and_to_quarters() {
    let mut job = job();
    assert_eq!(kind(&job, layout(70.0, 2.0, 90.0)), Some(Grain));
    job.parts[0].may_turn = true;
    assert_eq!(kind(&job, layout(70.0, 2.0, 90.0)), None);
    assert_eq!(kind(&job, layout(75.0, 2.0, 89.0)), Some(Turn));
    job.rules.align = Some(10.0);
    assert_eq!(kind(&job, layout(70.0, 2.0, 90.0)), Some(Turn));
}

#[test]
fn a_part_too_few_or_too_many_fails() {
    for (quantity, expected) in [(3, Missing), (1, NotOrdered)] {
        let mut job = job();
        job.parts[0].quantity = quantity;
        assert_eq!(kind(&job, layout(45.0, 2.0, 0.0)), Some(expected));
    }
}

#[test]
fn a_sheet_used_twice_or_under_another_fails() {
    for (source, words) in [(SheetSource::Drawn(0), "more often"), (SheetSource::Stock(0), "overlap")] {
        let mut layout = layout(45.0, 2.0, 0.0);
        layout.sheets.push(UsedSheet { source, placements: Vec::new(), ..layout.sheets[0].clone() });
        let violation = verify(&job(), layout).err().unwrap();
        assert!(violation.kind() == Sheet && violation.cause().contains(words), "{violation}");
    }
}

#[test]
fn a_part_on_another_material_fails() {
    let mut job = job();
    job.materials.push(Default::default());
    job.parts[0].material = 1;
    assert_eq!(kind(&job, layout(45.0, 2.0, 0.0)), Some(Sheet));
}

#[test]
fn the_margin_of_an_edge_takes_the_place_of_the_general_one_but_not_at_a_hole() {
    let mut job = job();
    job.rules.edge_margins = [None, Some(0.0), Some(30.0), None];
    let margin = Some(ViolationKind::Margin);
    for (x, y, expected) in
        [(60.0, 2.0, None), (60.0, 1.9, margin), (2.0, 50.0, None), (2.0, 50.1, margin), (60.0, 49.0, margin)]
    {
        assert_eq!(kind(&job, layout(x, y, 0.0)), expected, "{x} {y}");
    }
}

#[test]
fn a_marking_may_stick_out_but_not_onto_another_part() {
    for (end, expected) in [(43.0, None), (43.2, Some(ViolationKind::Marking))] {
        let mut job = job();
        job.parts[0].shape.markings.push(line(&[[10.0, 10.0], [end, 10.0]]));
        assert_eq!(kind(&job, layout(45.0, 2.0, 0.0)), expected, "{end}");
    }
}

#[test]
fn a_marking_across_a_cut_out_may_not_lie_on_the_part_in_it() {
    for (y, expected) in [(6.0, None), (18.0, Some(ViolationKind::Marking))] {
        let mut job = framed_job();
        job.parts[1].shape.markings.push(line(&[[0.0, y], [56.0, y]]));
        assert_eq!(kind(&job, framed_layout(10.0, 10.0, Some(0))), expected, "{y}");
    }
}

#[test]
fn an_engraved_text_may_not_run_onto_another_part() {
    for (content, expected) in [("AB", None), ("ABCDEFGH", Some(ViolationKind::Marking))] {
        let (mut job, style) = (job(), Arc::new(Style::on_layer("ENGRAVE")));
        job.parts[0].shape.texts.push(model::Text::new(style, content.into(), Point::new(20.0, 5.0), 5.0 * Point::Y));
        assert_eq!(kind(&job, layout(45.0, 2.0, 0.0)), expected, "{content}");
    }
}
