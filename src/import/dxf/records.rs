//! The raw code/value pairs of a DXF, grouped into records.

use glam::DVec3;

use crate::geometry::Point;
use crate::model::limits::{self, LARGEST_NUMBER};
use crate::model::{Error, ErrorKind, Result};

#[derive(Debug, Clone, Copy)]
pub(super) struct Pair<'a> {
    pub code: i32,
    pub value: &'a str,
    /// The line of the value, counted from 1.
    pub line: usize,
}

impl Pair<'_> {
    /// The name of an object within its drawing.
    pub fn handle(&self) -> Option<u64> {
        u64::from_str_radix(self.value.trim(), 16).ok()
    }

    /// The text of a valid number, with a decimal point.
    pub fn plain_number(&self) -> Result<String> {
        self.number().map(|_| self.value.trim().replace(',', "."))
    }

    pub fn number(&self) -> Result<f64> {
        let refuse = |kind, cause: String| Error::new(kind, cause).on_line(self.line);
        match self.value.trim().parse::<f64>().or_else(|_| self.value.trim().replace(',', ".").parse()) {
            Ok(number) if number.abs() <= LARGEST_NUMBER => Ok(number),
            Ok(number) if number.is_finite() => {
                Err(refuse(ErrorKind::Limit, format!("{number:e} is beyond the limit of {LARGEST_NUMBER:e}"))
                    .advise("Move the drawing towards the origin, or delete the stray entity"))
            }
            _ => Err(refuse(ErrorKind::DamagedFile, format!("`{:.40}` stands where a number belongs", self.value))
                .advise(SAVE_AGAIN)),
        }
    }
}

pub(super) const SAVE_AGAIN: &str = "Save it again as DXF from the CAD program";

/// A pair of code 0 and all that follow it up to the next.
#[derive(Debug, Clone, Copy)]
pub(super) struct Record<'a> {
    pub kind: &'a str,
    pub line: usize,
    pub pairs: &'a [Pair<'a>],
}

impl<'a> Record<'a> {
    fn find(&self, code: i32) -> Option<&Pair<'a>> {
        self.pairs.iter().find(|pair| pair.code == code)
    }

    pub fn text(&self, code: i32) -> Option<&'a str> {
        self.find(code).map(|pair| pair.value)
    }

    pub fn all(&self, code: i32) -> impl Iterator<Item = &'a Pair<'a>> {
        self.pairs.iter().filter(move |pair| pair.code == code)
    }

    pub fn handle(&self, code: i32) -> Option<u64> {
        self.find(code)?.handle()
    }

    /// The pairs before the first that matches, and those from it on. The parts of an entity can use the same codes.
    pub fn split_at(&self, matches: impl Fn(&Pair) -> bool) -> (Self, Self) {
        let (before, after) = self.pairs.split_at(self.pairs.iter().position(matches).unwrap_or(self.pairs.len()));
        (Self { pairs: before, ..*self }, Self { pairs: after, ..*self })
    }

    /// Each pair of this code, with those that follow it up to the next.
    pub fn groups(&self, code: i32) -> impl Iterator<Item = Self> {
        let groups = self.pairs.chunk_by(move |_, next| next.code != code).filter(move |pairs| pairs[0].code == code);
        groups.map(|pairs| Self { pairs, ..*self })
    }

    /// The extended data of one application.
    pub fn xdata(&self, application: &str) -> impl Iterator<Item = &'a Pair<'a>> {
        const APPLICATION: i32 = 1001;
        let is_start =
            move |pair: &Pair| pair.code == APPLICATION && pair.value.trim().eq_ignore_ascii_case(application);
        self.pairs.iter().skip_while(move |pair| !is_start(pair)).skip(1).take_while(|pair| pair.code != APPLICATION)
    }

    /// For values that change no shape, and so are no reason to refuse a file.
    pub fn lenient_number(&self, code: i32) -> Option<f64> {
        self.find(code)?.number().ok()
    }

    pub fn number_or(&self, code: i32, default: f64) -> Result<f64> {
        self.find(code).map_or(Ok(default), Pair::number)
    }

    pub fn integer(&self, code: i32) -> Result<i32> {
        Ok(self.number_or(code, 0.0)? as i32)
    }

    /// The point whose X has this code.
    pub fn point(&self, code: i32) -> Result<Option<Point>> {
        let Some(x) = self.find(code) else { return Ok(None) };
        Ok(Some(Point::new(x.number()?, self.number_or(code + 10, 0.0)?)))
    }

    pub fn point3(&self, code: i32) -> Result<Option<DVec3>> {
        let Some(point) = self.point(code)? else { return Ok(None) };
        Ok(Some(point.extend(self.number_or(code + 20, 0.0)?)))
    }

    /// The value of a header variable.
    pub fn variable(&self, name: &str) -> Option<&Pair<'a>> {
        self.pairs.windows(2).find(|two| two[0].code == 9 && two[0].value.trim() == name).map(|two| &two[1])
    }
}

/// The pairs up to `EOF`, without comments.
pub(super) fn text_pairs(text: &str) -> Result<Vec<Pair<'_>>> {
    let line_end = if text.contains('\n') { '\n' } else { '\r' };
    let mut lines = text.split(line_end).map(|line| line.trim_end_matches('\r')).zip(1..);
    let (mut pairs, mut entities, mut vertices): (Vec<Pair>, usize, usize) = Default::default();

    while let Some((code, line)) = lines.find(|(code, _)| !code.trim().is_empty()) {
        let code = code.trim().parse().map_err(|_| {
            if pairs.is_empty() {
                return Error::new(ErrorKind::UnknownFormat, "this is not a DXF file")
                    .advise("Export the drawing as DXF");
            }
            Error::new(ErrorKind::DamagedFile, format!("`{code:.40}` stands where a group code belongs"))
                .on_line(line)
                .advise(SAVE_AGAIN)
        })?;
        let Some((value, line)) = lines.next() else { break };
        if code == 0 && value.trim_start().starts_with("EOF") {
            pairs.push(Pair { code, value: "EOF", line });
            break;
        }

        entities += usize::from(code == 0);
        vertices += usize::from(code == 10);
        let checked = limits::VALUES
            .check(pairs.len())
            .and(limits::ENTITIES.check(entities))
            .and(limits::VERTICES.check(vertices));
        checked.map_err(|error| error.on_line(line))?;
        if code != 999 {
            pairs.push(Pair { code, value, line });
        }
    }
    Ok(pairs)
}

/// The records of a whole file; one that is cut off is refused.
pub(super) fn records<'a>(pairs: &'a [Pair<'a>]) -> Result<Vec<Record<'a>>> {
    let records: Vec<_> = pairs
        .chunk_by(|_, next| next.code != 0)
        .filter(|group| group[0].code == 0)
        .map(|group| Record { kind: group[0].value.trim(), line: group[0].line, pairs: &group[1..] })
        .collect();
    if !records.iter().any(|record| record.kind == "SECTION") {
        return Err(Error::new(ErrorKind::UnknownFormat, "this is not a DXF file").advise("Export the drawing as DXF"));
    }
    if records.last().is_none_or(|record| record.kind != "EOF") {
        return Err(Error::cut_off().on_line(pairs.last().map_or(1, |pair| pair.line)));
    }
    Ok(records)
}

pub(super) struct Sections<'r, 'a> {
    /// Each SECTION record, with the records that its section holds.
    sections: Vec<(&'r Record<'a>, &'r [Record<'a>])>,
    /// The runs of records that stand in no section.
    pub between: Vec<&'r [Record<'a>]>,
}

impl<'r, 'a> Sections<'r, 'a> {
    pub fn new(records: &'r [Record<'a>]) -> Self {
        let (mut sections, mut between) = (Vec::new(), Vec::new());
        for run in records.chunk_by(|_, next| !matches!(next.kind, "SECTION" | "ENDSEC" | "EOF")) {
            match run[0].kind {
                "SECTION" => sections.push((&run[0], &run[1..])),
                _ => between.push(run),
            }
        }
        Self { sections, between }
    }

    fn named(&self, name: &str) -> impl Iterator<Item = &(&'r Record<'a>, &'r [Record<'a>])> {
        self.sections.iter().filter(move |(head, _)| head.text(2).is_some_and(|own| own.trim() == name))
    }

    /// Its variables are all in this one record.
    pub fn header(&self) -> Option<&'r Record<'a>> {
        self.named("HEADER").next().map(|&(head, _)| head)
    }

    /// A file that a script has put together can have a section more than once.
    pub fn all(&self, name: &str) -> impl Iterator<Item = &'r [Record<'a>]> {
        self.named(name).map(|&(_, records)| records)
    }
}
