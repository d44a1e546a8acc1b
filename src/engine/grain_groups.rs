//! Parts across which the grain runs on. The engine for saws gets each group as one long part.

use crate::geometry::{Contour, Point};
use crate::model::{Job, Layout, Part, Placement, Reason, Shape, Unplaced};

pub(super) struct GrainGroups<'a> {
    job: &'a Job,
    /// For each part of the job, the members of the group that it is the first of. It is empty for all others.
    members: Vec<Vec<usize>>,
}

impl<'a> GrainGroups<'a> {
    pub fn of(job: &'a Job) -> Self {
        let mut members = vec![Vec::new(); job.parts.len()];
        for group in job.grain_groups() {
            let first = group[0];
            members[first] = group;
        }
        Self { job, members }
    }

    /// The job in which the first part of each group stands for the whole row. Only those keep their `grain_group`.
    pub fn as_rows(&self) -> Job {
        let mut job = self.job.clone();
        job.parts.iter_mut().for_each(|part| part.grain_group = None);
        for members in self.members.iter().filter(|members| !members.is_empty()) {
            let ends = self.row(members).map(|(part, start)| self.job.parts[part].size + Point::X * start);
            let size = ends.fold(Point::ZERO, Point::max);
            members.iter().for_each(|&part| job.parts[part].quantity = 0);
            let shape = Shape::new(Contour::rectangle(size));
            let priority = members.iter().filter_map(|&part| self.job.parts[part].priority).min();
            job.parts[members[0]] =
                Part { quantity: 1, may_turn: false, size, shape, priority, ..self.job.parts[members[0]].clone() };
        }
        job
    }

    /// Each copy of each member, with the X at which it starts.
    fn row(&self, members: &[usize]) -> impl Iterator<Item = (usize, f64)> {
        let copies = members.iter().flat_map(|&part| std::iter::repeat_n(part, self.job.parts[part].quantity));
        copies.scan(0.0, |next, part| {
            let start = *next;
            *next += self.job.parts[part].size.x + self.job.rules.gap;
            Some((part, start))
        })
    }

    /// From a layout of the rows to one of the job.
    pub fn take_apart(&self, mut layout: Layout) -> Layout {
        for used in &mut layout.sheets {
            for whole in std::mem::take(&mut used.placements) {
                let members = &self.members[whole.part];
                let at = |start: f64| whole.transform().transform_point2(Point::X * start);
                used.placements.extend(self.row(members).map(|(part, start)| Placement {
                    part,
                    origin: at(start),
                    ..whole
                }));
                used.placements.extend(members.is_empty().then_some(whole));
            }
        }

        for whole in std::mem::take(&mut layout.unplaced) {
            let members = &self.members[whole.part];
            let reason = if matches!(whole.reason, Reason::TooLarge | Reason::Grain) {
                Reason::GrainGroup
            } else {
                whole.reason
            };
            layout.unplaced.extend(members.iter().map(|&part| Unplaced {
                part,
                quantity: self.job.parts[part].quantity,
                reason,
            }));
            layout.unplaced.extend(members.is_empty().then_some(whole));
        }
        layout.unplaced.sort_by_key(|left| left.part);
        layout
    }
}
