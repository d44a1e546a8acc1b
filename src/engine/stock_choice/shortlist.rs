//! The owned sheets that an engine gets. A rack may hold thousands, and each costs an engine time to prepare.
//!
//! The sheet that the parts are estimated to fill best is picked, then the best for the other parts, and so on. An
//! estimate seldom rises as parts go, so only the leading one is made again.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::kinds::SheetKind;
use crate::engine::subjob::Offer;
use crate::engine::tuning::stock::shortlist as tuning;
use crate::geometry::Point;
use crate::model::{Job, Supply};

pub(super) struct Shortlist {
    pub offers: Vec<Offer>,
    /// Whether they are expected to take all parts.
    pub suffices: bool,
    /// Whether sheets that may take a part are left out.
    pub further: bool,
}

impl Shortlist {
    /// For so many of each part. Drawn sheets are all taken, since their owner chose them for this job.
    pub fn new(job: &Job, counts: &[usize], owned: Vec<SheetKind>) -> Self {
        let is_few =
            |kinds: &[SheetKind]| kinds.iter().filter(|kind| kind.supply != Supply::Drawn).count() <= tuning::FEW_KINDS;
        let all = |kinds: &[SheetKind]| Self {
            offers: kinds.iter().map(SheetKind::offer).collect(),
            suffices: false,
            further: false,
        };
        if is_few(&owned) {
            return all(&owned);
        }
        let mut waiting = Waiting::new(job, counts);
        let mut useful = owned;
        useful.retain(|kind| kind.supply == Supply::Drawn || waiting.may_use(kind));
        if is_few(&useful) {
            return all(&useful);
        }

        let picked = pick(&useful, &mut waiting);
        let suffices = waiting.is_empty();
        let (mut offers, mut others) = (Vec::new(), Vec::new());
        for (kind, count) in useful.iter().zip(picked) {
            match count {
                _ if kind.supply == Supply::Drawn => offers.push(kind.offer()),
                0 => others.push(kind),
                _ => offers.push(Offer { count: if suffices { count } else { kind.count }, ..kind.offer() }),
            }
        }

        // Those that may take a part which is still waiting come first, and of these the largest.
        others.sort_by_cached_key(|kind| (!waiting.may_use(kind), Reverse(kind.area.to_bits())));
        let most = if suffices { tuning::RESERVES } else { tuning::MOST_OTHERS };
        offers.extend(others.iter().take(most).map(|kind| Offer { is_first: !suffices, ..kind.offer() }));
        Self { offers, suffices, further: suffices || others.len() > most }
    }
}

/// How many of each kind are picked. Their parts are taken from `waiting`.
fn pick(kinds: &[SheetKind], waiting: &mut Waiting) -> Vec<usize> {
    let rank = |index: usize, waiting: &Waiting| (waiting.estimate(&kinds[index]).fill.to_bits(), Reverse(index));
    let mut ranking: BinaryHeap<_> = (0..kinds.len()).map(|index| rank(index, waiting)).collect();
    let (mut picked, mut estimates_left) = (vec![0; kinds.len()], tuning::MOST_ESTIMATES * kinds.len());

    while let Some((_, Reverse(index))) = ranking.pop().filter(|_| !waiting.is_empty()) {
        let estimate = waiting.estimate(&kinds[index]);
        let own = (estimate.fill.to_bits(), Reverse(index));
        if estimate.taken.is_empty() {
            continue;
        }
        if estimates_left > 0 && ranking.peek().is_some_and(|next| *next > own) {
            estimates_left -= 1;
            ranking.push(own);
            continue;
        }
        waiting.take(&estimate);
        picked[index] += 1;
        ranking.extend((picked[index] < kinds[index].count).then_some(own));
    }
    picked
}

/// The rectangles around the parts that have no sheet yet, from the largest.
pub(super) struct Waiting<'a> {
    job: &'a Job,
    blanks: Vec<Blank>,
}

struct Blank {
    part: usize,
    /// With the gap.
    size: Point,
    may_turn: bool,
    count: usize,
}

struct Estimate {
    /// The share of the sheet that the rectangles cover.
    fill: f64,
    /// Indices of blanks, each with a number of copies.
    taken: Vec<(usize, usize)>,
}

impl<'a> Waiting<'a> {
    pub fn new(job: &'a Job, counts: &[usize]) -> Self {
        let blank = |(part, &count): (usize, &usize)| {
            let own = &job.parts[part];
            Blank { part, size: own.size + job.rules.gap, may_turn: own.may_turn_by_a_quarter(&job.rules), count }
        };
        let mut blanks: Vec<_> = counts.iter().enumerate().filter(|(_, count)| **count > 0).map(blank).collect();
        blanks.sort_by(|a, b| b.size.element_product().total_cmp(&a.size.element_product()));
        Self { job, blanks }
    }

    fn is_empty(&self) -> bool {
        self.blanks.is_empty()
    }

    fn may_use(&self, kind: &SheetKind) -> bool {
        self.blanks.iter().rev().any(|blank| kind.may_take(&self.job.parts[blank.part], &self.job.rules))
    }

    /// Whether one such sheet is estimated to take them all.
    pub fn all_go_on(&self, kind: &SheetKind) -> bool {
        let taken: usize = self.estimate(kind).taken.iter().map(|(_, count)| count).sum();
        taken == self.blanks.iter().map(|blank| blank.count).sum::<usize>()
    }

    fn take(&mut self, estimate: &Estimate) {
        estimate.taken.iter().for_each(|&(index, count)| self.blanks[index].count -= count);
        self.blanks.retain(|blank| blank.count > 0);
    }

    /// Puts a block of the largest blank that fits into a corner, and goes on with the two rectangles beside it.
    /// A sheet that is no rectangle counts as one that is smaller on both sides by the share that it lacks.
    fn estimate(&self, kind: &SheetKind) -> Estimate {
        let (mut rooms, mut taken) = (vec![kind.room * kind.cover + self.job.rules.gap], Vec::<(usize, usize)>::new());
        let mut covered = 0.0;
        while let Some(room) = rooms.pop() {
            let first = self.blanks.partition_point(|blank| blank.size.element_product() > room.element_product());
            let block = |(index, blank): (usize, &Blank)| {
                let grid = |size: Point| (room / size).floor().max(Point::ZERO);
                let turned = Point::new(blank.size.y, blank.size.x);
                let is_turned = blank.may_turn && grid(turned).element_product() > grid(blank.size).element_product();
                let size = if is_turned { turned } else { blank.size };
                (grid(size).min_element() > 0.0).then_some(())?;

                let used: usize = taken.iter().filter(|(own, _)| *own == index).map(|(_, count)| count).sum();
                let left = Some((blank.count - used) as f64).filter(|&left| left > 0.0)?;
                let rows = grid(size).y.min(left);
                Some((index, size, Point::new(grid(size).x.min((left / rows).floor()), rows)))
            };
            let Some((index, size, copies)) = self.blanks.iter().enumerate().skip(first).find_map(block) else {
                continue;
            };

            let block = size * copies;
            taken.push((index, copies.element_product() as usize));
            covered += block.element_product();
            let rest = room - block;
            rooms.extend(if rest.x * room.y > rest.y * room.x {
                [block.with_y(rest.y), room.with_x(rest.x)]
            } else {
                [block.with_x(rest.x), room.with_y(rest.y)]
            });
        }
        Estimate { fill: covered / kind.area, taken }
    }
}
