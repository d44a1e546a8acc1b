//! Code/value pairs on their way to a file.

use std::io::{self, Write};

use super::strings;
use super::values::Value;
use crate::export::options::DxfVersion;
use crate::geometry::Point;
use crate::model::Colour;

/// The name of an object within its drawing.
#[derive(Debug, Clone, Copy)]
pub(super) struct Handle(pub u32);

impl Handle {
    pub const NONE: Self = Self(0);
    pub const NORMAL_PLOT_STYLE: Self = Self(5);
    pub const MODEL_SPACE: Self = Self(6);
    /// Those below it belong to the objects that every drawing has.
    pub const FIRST_FREE: Self = Self(0x10);
}

impl Value for Handle {
    fn append_to(&self, text: &mut String) {
        let digits = (0..=self.0.max(1).ilog2() / 4).rev().map(|place| self.0 >> (4 * place) & 0xF);
        text.extend(digits.map(|digit| char::from(b"0123456789ABCDEF"[digit as usize])));
    }
}

pub(super) struct Tags {
    /// What is not sent yet. `None` if only the handles are counted.
    text: Option<String>,
    pub version: DxfVersion,
    next_handle: u32,
}

impl Tags {
    pub fn new(first_handle: Handle, version: DxfVersion) -> Self {
        Self { text: Some(String::new()), ..Self::counting(first_handle, version) }
    }

    /// These give out handles, and write nothing.
    pub fn counting(first_handle: Handle, version: DxfVersion) -> Self {
        Self { text: None, version, next_handle: first_handle.0 }
    }

    pub fn new_handle(&mut self) -> Handle {
        self.next_handle += 1;
        Handle(self.next_handle - 1)
    }

    /// For our own words and for numbers. Users' text goes through `name` or `text`.
    #[inline]
    pub fn put(&mut self, code: u16, value: impl Value) -> &mut Self {
        if let Some(text) = &mut self.text {
            text.push_str(if code < 10 {
                "  "
            } else if code < 100 {
                " "
            } else {
                ""
            });
            code.append_to(text);
            text.push_str("\r\n");
            value.append_to(text);
            text.push_str("\r\n");
        }
        self
    }

    pub fn xy(&mut self, code: u16, point: Point) -> &mut Self {
        self.put(code, point.x).put(code + 10, point.y)
    }

    pub fn xyz(&mut self, code: u16, point: Point) -> &mut Self {
        self.xy(code, point).put(code + 20, 0)
    }

    pub fn name(&mut self, code: u16, name: &str) -> &mut Self {
        self.put(code, &*strings::name(name, self.version).value)
    }

    pub fn text(&mut self, code: u16, text: &str) -> &mut Self {
        self.put(code, &*strings::text(text, self.version).value)
    }

    /// True colours came with R2004. Other programs write them into R2000 too, where a reader uses or skips them.
    pub fn colour(&mut self, colour: Colour) -> &mut Self {
        self.put(62, colour.number());
        match colour.true_colour() {
            Some([red, green, blue]) => self.since_r2000(420, u32::from_be_bytes([0, red, green, blue])),
            None => self,
        }
    }

    pub fn object(&mut self, kind: &str, handle: Handle, owner: Handle) -> &mut Self {
        self.put(0, kind).since_r2000(5, handle).since_r2000(330, owner)
    }

    pub fn class(&mut self, name: &str) -> &mut Self {
        self.since_r2000(100, name)
    }

    /// A pair that R12 does not know.
    pub fn since_r2000(&mut self, code: u16, value: impl Value) -> &mut Self {
        if self.version == DxfVersion::R12 { self } else { self.put(code, value) }
    }

    pub fn section(&mut self, name: &str, content: impl FnOnce(&mut Self)) {
        content(self.begin_section(name));
        self.end_section();
    }

    pub fn begin_section(&mut self, name: &str) -> &mut Self {
        self.put(0, "SECTION").put(2, name)
    }

    pub fn end_section(&mut self) {
        self.put(0, "ENDSEC");
    }

    pub fn unsent_bytes(&self) -> usize {
        self.text.as_ref().map_or(0, String::len)
    }

    /// Writes the pairs so far to `file`, and forgets them.
    pub fn send(&mut self, file: &mut dyn Write) -> io::Result<()> {
        let Some(text) = &mut self.text else { return Ok(()) };
        let outcome = file.write_all(&strings::to_bytes(text));
        text.clear();
        outcome
    }
}
