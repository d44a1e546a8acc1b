//! Curves that a drawing shows only in part: in a clipped block of a DXF, or under a clip path of an SVG.

use std::rc::Rc;
use std::sync::Arc;

use super::window::Window;
use crate::geometry::{Path, Point};
use crate::model::{Error, ErrorKind, Style};

#[derive(Debug, Clone)]
pub(super) enum Clipper {
    /// XCLIP, on a use of the block with this name.
    Block(String),
    ClipPath,
}

pub(super) struct Clip {
    pub by: Clipper,
    /// The line of what is clipped.
    pub line: usize,
    /// `None` if it is not known what it hides.
    pub window: Option<Window>,
}

impl Clip {
    pub fn note(&self, style: Arc<Style>) -> Clipped {
        Clipped { style, by: self.by.clone(), line: Some(self.line), is_trimmed: self.window.is_some() }
    }
}

/// A curve that a clip hides in part. That is harmless only for a line that is not cut.
#[derive(Debug)]
pub(super) struct Clipped {
    pub style: Arc<Style>,
    by: Clipper,
    /// `None` in a file that has no lines.
    pub line: Option<usize>,
    /// False if it is not known what the clip hides, so that the drawing has all of the curve.
    is_trimmed: bool,
}

impl Clipped {
    pub fn refusal(&self) -> Error {
        let cause = match (&self.by, self.is_trimmed) {
            (Clipper::Block(block), true) => format!("the clipping of block {block} runs through an outline"),
            (Clipper::Block(block), false) => format!(
                "the clipping of block {block} is inverted, tilted or limited in depth, so it is not clear what it hides"
            ),
            (Clipper::ClipPath, true) => "a clip path runs through an outline".into(),
            (Clipper::ClipPath, false) => {
                "an outline has a mask or a clip path of several shapes, so it is not clear what is hidden".into()
            }
        };
        let error = Error::new(ErrorKind::UnreadableEntity, cause).on_layer(&self.style.layer);
        error.located(|location| location.line = self.line).advise(match self.by {
            Clipper::Block(_) => "Remove the clipping (XCLIP), and delete what is not to be cut",
            Clipper::ClipPath => "Release the clip or the mask, and delete what is not to be cut",
        })
    }
}

/// What is shown of `paths`. If that is not simply all or nothing, also a clip that is the reason.
pub(super) fn clipped(mut paths: Vec<Path>, clips: &[Rc<Clip>]) -> (Vec<Path>, Option<&Clip>) {
    let mut reason = None;
    for clip in clips {
        let mut changes = clip.window.is_none();
        for path in std::mem::take(&mut paths) {
            let trimmed = clip.window.as_ref().and_then(|window| window.trimmed(&path));
            changes |= trimmed.is_some();
            paths.extend(trimmed.unwrap_or_else(|| vec![path]));
        }
        reason = reason.or(changes.then_some(&**clip));
    }
    let reason = reason.filter(|_| !paths.is_empty());
    (paths, reason)
}

pub(super) fn shows(clips: &[Rc<Clip>], point: Point) -> bool {
    clips.iter().flat_map(|clip| &clip.window).all(|window| window.shows(point))
}
