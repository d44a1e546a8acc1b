//! Part in part: small parts in the cut-outs of large ones. The method is our own.
//!
//! The cut-outs are the sheets of a job of their own, which is nested first. A part that goes into a cut-out is an
//! inner part, and the part around it is its host. An inner part moves with its host, so the main job never sees it.

use super::blank_cutouts::blank_cutouts;
use super::tuning::part_in_part::MOST_CUTOUTS;
use crate::geometry::Contour;
use crate::model::{Job, Layout, MARKING_OVERSHOOT, Placement, Reason, Rules, Sheet, SheetSource, Side, Unplaced};

/// The job of filling the cut-outs.
pub(super) struct CutoutJob {
    pub job: Job,
    /// For each sheet of that job, the part that it is cut out of, and which copy of the part.
    hosts: Vec<(usize, usize)>,
}

impl CutoutJob {
    /// `copies` tells how many of each part can be counted on as hosts. `None` if no cut-out can take a part.
    pub fn new(job: &Job, copies: impl Fn(usize) -> usize) -> Option<Self> {
        if !job.rules.part_in_part {
            return None;
        }
        let gap = job.rules.gap;
        let shortest = job.parts.iter().map(|part| part.size.min_element()).reduce(f64::min)? + 2.0 * gap;
        let least_area = job.parts.iter().map(|part| part.size.element_product()).reduce(f64::min)?;
        let is_large_enough =
            |cutout: &Contour| cutout.bounds().size().min_element() >= shortest && cutout.area() >= least_area;

        let (mut sheets, mut hosts, ordered) = (Vec::new(), Vec::new(), job.parts_ordered());
        for (index, part) in job.parts.iter().enumerate().filter(|_| ordered > 1) {
            for outline in blank_cutouts(&part.shape, is_large_enough, MARKING_OVERSHOOT.to(job.unit)) {
                for copy in 0..copies(index).min(ordered - 1).min(MOST_CUTOUTS - sheets.len()) {
                    sheets.push(Sheet { outline: outline.clone(), holes: Vec::new(), defects: Vec::new() });
                    hosts.push((index, copy));
                }
            }
        }
        if sheets.is_empty() {
            return None;
        }

        // An inner part turns with its host. So if any host may turn, parts with a fixed grain stay out.
        let a_host_turns = hosts.iter().any(|&(host, _)| job.parts[host].may_turn_by_a_quarter(&job.rules));
        let mut parts = job.parts.clone();
        parts.iter_mut().filter(|part| a_host_turns && !part.may_turn).for_each(|part| part.quantity = 0);

        let rules =
            Rules { margin: gap, edge_margins: [None; 4], from: Some(Side::Bottom), align: Some(0.0), ..job.rules };
        Some(Self { job: Job::new(job.unit, sheets, Vec::new(), parts, rules), hosts })
    }

    /// `filled` is a layout of this job.
    pub fn inner_parts(&self, filled: &Layout) -> InnerParts {
        let mut contents = vec![Vec::<Vec<Placement>>::new(); self.job.parts.len()];
        for used in &filled.sheets {
            let SheetSource::Drawn(cutout) = used.source else { continue };
            let (host, copy) = self.hosts[cutout];
            let copies = contents[host].len().max(copy + 1);
            contents[host].resize(copies, Vec::new());
            contents[host][copy].extend(&used.placements);
        }

        // Hosts take their contents from the end, so the first that are placed get the most parts.
        contents.iter_mut().for_each(|copies| copies.sort_by_key(Vec::len));
        InnerParts { contents }
    }
}

/// The parts that have a place in a cut-out.
#[derive(Clone)]
pub(super) struct InnerParts {
    /// For each part of the job, what each of its copies holds, in the part's own coordinates.
    contents: Vec<Vec<Vec<Placement>>>,
}

impl InnerParts {
    fn all(&self) -> impl Iterator<Item = &Placement> {
        self.contents.iter().flatten().flatten()
    }

    /// The job without the inner parts.
    pub fn rest_of(&self, job: &Job) -> Job {
        let mut rest = job.clone();
        self.all().for_each(|inner| rest.parts[inner.part].quantity -= 1);
        rest
    }

    /// Adds the inner parts to a layout of the rest. If a host is unplaced, so are its inner parts.
    pub fn add_to(mut self, mut layout: Layout) -> Layout {
        for used in &mut layout.sheets {
            // The list grows while it is read, since an inner part can be a host too.
            let mut next = 0;
            while let Some(&host) = used.placements.get(next) {
                let placed = |inner: Placement| Placement {
                    part: inner.part,
                    is_mirrored: false,
                    degrees: host.degrees + inner.degrees,
                    origin: host.transform().transform_point2(inner.origin),
                    host: Some(next),
                };
                used.placements.extend(self.contents[host.part].pop().into_iter().flatten().map(placed));
                next += 1;
            }
        }

        for inner in self.all() {
            match layout.unplaced.iter_mut().find(|unplaced| unplaced.part == inner.part) {
                Some(unplaced) => unplaced.quantity += 1,
                None => layout.unplaced.push(Unplaced { part: inner.part, quantity: 1, reason: Reason::NoRoom }),
            }
        }
        layout
    }
}
