//! The sound files that are damaged.

use rust_xlsxwriter::Workbook;

use crate::support::garment::{self, Piece};
use crate::support::{Drawing, Folder};

pub fn all() -> Vec<(&'static str, Vec<u8>)> {
    let fixture = |name| Folder::with_fixture(name).read("job.dxf").into_bytes();
    let mut binary = Vec::new();
    dxf::Drawing::load(&mut &fixture("shaped.dxf")[..]).unwrap().save_binary(&mut binary).unwrap();
    let mut workbook = Workbook::new();
    workbook.add_worksheet().write_row(0, 0, ["length", "width"]).unwrap().write_row(1, 0, [60, 40]).unwrap();
    let german = "Auftrag 7;;;\nBezeichnung;Länge (cm);Breite (cm);Anzahl;Material;Maserung\nTür;60,5;40;2;Eiche;ja\nBoden;30;20,25;3 Stk;Eiche;nein\nSumme;;;5\n";
    let inches = "part\tsize\tqty\nSide\t23 5/8 x 11½ x 3/4\"\t2\n\"Top, long\"\t2' 3\" x 9in x 3/4\"\tx3\n";
    let mut all = vec![
        ("remnant.dxf", fixture("remnant.dxf")),
        ("shaped_x2.dxf", fixture("shaped.dxf")),
        ("loose.dxf", loose().dxf().into()),
        ("curves.dxf", curves().dxf().into()),
        ("blocks.dxf", blocks().dxf().into()),
        ("binary.dxf", binary),
        ("cabinet.csv", fixture("cabinet.csv")),
        ("german.csv", german.into()),
        ("inches.tsv", inches.into()),
        ("list.xlsx", workbook.save_to_buffer().unwrap()),
        ("garment.dxf", garment::pattern("METRIC", &shirt("40", 1.0)).dxf().into()),
        (
            "graded-garment.dxf",
            garment::pattern("METRIC", &[shirt("40", 1.0), shirt("42", 1.04)].concat()).dxf().into(),
        ),
    ];
    all.extend(super::markup::ORIGINALS.map(|(name, text)| (name, text.into())));
    #[cfg(feature = "dwg")]
    all.extend(super::dwg::originals([&loose(), &curves(), &blocks()]));
    all
}

fn shirt(size: &str, scale: f64) -> Vec<Piece> {
    let back = Piece::new("BACK", size, "1", &garment::HALF_BODY.map(|corner| corner.map(|side| side * scale)));
    let front =
        Piece::new("FRONT", size, "1,1", &garment::HALF_BODY).label("Fabric: A").notch([100.0, 0.0], "50|90|30|4");
    vec![
        back.line("6", [[0.0, 0.0], [300.0, 0.0]]).line("7", [[50.0, 40.0], [250.0, 40.0]]).label("Fabric: A"),
        front.line("7", [[60.0, 20.0], [200.0, 90.0]]).line("11", [[40.0, 60.0], [40.0, 90.0]]).drill([80.0, 80.0]),
    ]
}

fn loose() -> Drawing {
    let square = |x: f64, side: f64| [[x, x], [x + side, x], [x + side, x + side], [x, x + side], [x, x]];
    (Drawing::new().lines("SHEET", &square(0.0, 400.0)).lines("SHEET", &square(50.0, 30.0)))
        .lines("PARTS", &square(500.0, 100.0))
        .lines("PARTS", &square(500.0, 100.0)[1..4])
        .lines("PARTS", &square(520.0, 60.0))
        .lines("PARTS", &[[600.0, 500.0], [650.0, 500.05], [650.0, 600.0], [600.0, 600.0], [600.0, 500.0]])
        .lines("PARTS", &[[700.0, 0.0], [740.0, 0.0]])
        .entity("ARC", "PARTS", "10|720|20|0|40|20|50|0|51|180")
        .lines("BEND", &[[500.0, 510.0], [600.0, 510.0]])
        .entity("MTEXT", "PARTS", r"10|505|20|505|40|3|71|7|1|{\fArial;T\U+00FCr}\P\S1^2; QTY 2")
}

fn curves() -> Drawing {
    let knots = "71|2|40|0|40|0|40|0|40|1|40|2|40|2|40|2";
    (Drawing::new().polyline(
        "SHEET",
        &[[0.0, 0.0, 0.3], [600.0, 0.0, -0.2], [500.0, 400.0, 0.0], [0.0, 300.0, 1.0]],
        true,
    ))
    .circle("DEFECTS", [0.0, 0.0], 60.0)
    .entity("ELLIPSE", "PARTS", "10|900|20|0|11|80|21|20|40|0.5|41|0|42|6.283185307179586")
    .entity("CIRCLE", "PARTS", "10|-900|20|0|40|30|210|0|220|0|230|-1")
    .entity(
        "SPLINE",
        "PARTS",
        &format!("{knots}|41|1|41|2|41|1|41|1|10|0|20|-200|10|90|20|-200|10|40|20|-120|10|0|20|-200"),
    )
    .entity("SPLINE", "PARTS", "70|1|71|3|11|200|21|-200|11|260|21|-210|11|270|21|-160|11|210|21|-150|11|200|21|-200")
    .part("Pad 3x", 20.0, 15.0)
}

fn blocks() -> Drawing {
    let plate = Drawing::new()
        .rectangle("0", [0.0; 2], [60.0, 40.0])
        .circle("0", [15.0, 20.0], 8.0)
        .text([40.0, 20.0], "Plate");
    (Drawing::sheet(500.0, 300.0).layer("HIDDEN", "70|1|62|-7").block("A", [5.0, 5.0], &plate))
        .block("B", [0.0; 2], &Drawing::new().entity("INSERT", "0", "2|A|10|0|20|0|70|2|71|2|44|80|45|60"))
        .entity("INSERT", "PARTS", "2|B|10|700|20|0|41|-1|42|1.5|50|30")
        .entity("INSERT", "PARTS", "2|A|66|1|10|0|20|-200|41|1|42|1")
        .entity("ATTRIB", "0", "2|QTY|1|3")
        .entity("SEQEND", "0", "5|1")
}
