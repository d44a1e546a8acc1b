//! Model space and paper space, with the classes, blocks and objects that describe them since R2000.

use super::tags::{Handle, Tags};
use crate::geometry::{Bounds, Point};

const ROOT: Handle = Handle(1);
const GROUPS: Handle = Handle(2);
const LAYOUTS: Handle = Handle(3);
const PLOT_STYLES: Handle = Handle(4);
/// In millimetres: A3.
const PAPER: Point = Point::new(420.0, 297.0);

pub(super) struct Space {
    pub block: &'static str,
    tab: &'static str,
    pub record: Handle,
    pub layout: Handle,
    is_paper: bool,
}

pub(super) const SPACES: [Space; 2] = [
    Space { block: "*Model_Space", tab: "Model", record: Handle::MODEL_SPACE, layout: Handle(7), is_paper: false },
    Space { block: "*Paper_Space", tab: "Layout1", record: Handle(8), layout: Handle(9), is_paper: true },
];

pub(super) fn classes(tags: &mut Tags) {
    for (name, class) in [
        ("ACDBDICTIONARYWDFLT", "AcDbDictionaryWithDefault"),
        ("ACDBPLACEHOLDER", "AcDbPlaceHolder"),
        ("LAYOUT", "AcDbLayout"),
    ] {
        tags.put(0, "CLASS").put(1, name).put(2, class).put(3, "ObjectDBX Classes").put(90, 0).put(280, 0).put(281, 0);
    }
}

pub(super) fn blocks(tags: &mut Tags) {
    for space in SPACES {
        let begin = |tags: &mut Tags, kind| {
            let handle = tags.new_handle();
            tags.object(kind, handle, space.record).class("AcDbEntity").put(67, u8::from(space.is_paper)).put(8, "0");
        };
        begin(tags, "BLOCK");
        tags.class("AcDbBlockBegin").put(2, space.block).put(70, 0).xyz(10, Point::ZERO).put(3, space.block).put(1, "");
        begin(tags, "ENDBLK");
        tags.class("AcDbBlockEnd");
    }
}

pub(super) fn objects(tags: &mut Tags, bounds: Bounds) {
    let mut dictionary = |kind, handle, owner, entries: &[(&str, Handle)]| {
        tags.object(kind, handle, owner).class("AcDbDictionary").put(281, 1);
        entries.iter().for_each(|(name, entry)| _ = tags.put(3, name).put(350, entry));
    };
    dictionary(
        "DICTIONARY",
        ROOT,
        Handle::NONE,
        &[("ACAD_GROUP", GROUPS), ("ACAD_LAYOUT", LAYOUTS), ("ACAD_PLOTSTYLENAME", PLOT_STYLES)],
    );
    dictionary("DICTIONARY", GROUPS, ROOT, &[]);
    dictionary("DICTIONARY", LAYOUTS, ROOT, &SPACES.map(|space| (space.tab, space.layout)));
    dictionary("ACDBDICTIONARYWDFLT", PLOT_STYLES, ROOT, &[("Normal", Handle::NORMAL_PLOT_STYLE)]);
    tags.class("AcDbDictionaryWithDefault").put(340, Handle::NORMAL_PLOT_STYLE);
    tags.object("ACDBPLACEHOLDER", Handle::NORMAL_PLOT_STYLE, PLOT_STYLES);

    SPACES.iter().for_each(|space| layout(tags, space, bounds));
}

fn layout(tags: &mut Tags, space: &Space, bounds: Bounds) {
    tags.object("LAYOUT", space.layout, LAYOUTS)
        .class("AcDbPlotSettings")
        .put(1, "")
        .put(2, "none_device")
        .put(4, "")
        .put(6, "");
    tags.put(44, PAPER.x).put(45, PAPER.y).put(142, 1).put(143, 1).put(70, if space.is_paper { 0 } else { 1024 });
    tags.put(72, 1).put(73, 0).put(74, 5).put(7, "").put(75, 16).put(147, 1);

    tags.class("AcDbLayout").put(1, space.tab).put(70, 1).put(71, u8::from(space.is_paper));
    tags.xy(10, Point::ZERO).xy(11, PAPER).xyz(12, Point::ZERO).xyz(14, bounds.min).xyz(15, bounds.max);
    tags.put(146, 0).xyz(13, Point::ZERO).xyz(16, Point::X).xyz(17, Point::Y).put(76, 0).put(330, space.record);
}
