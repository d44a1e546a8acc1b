//! The genetic algorithm of Ling, Lu and Hu (2011). A step of this engine is one generation.

use rand::seq::SliceRandom;
use rand::{RngExt, SeedableRng};
use rayon::prelude::*;

use super::decoder;
use super::genes::{self, Gene};
use super::queue::Queue;
use crate::engine::control::Control;
use crate::engine::grid::{Bin, Packing, Problem};
use crate::engine::options::SkylineOptions;
use crate::engine::random::Random;
use crate::engine::sheet_choice::SheetPlan;
use crate::engine::tolerance::ROUNDING;
use crate::engine::tuning::skyline as tuning;

pub(super) struct Individual {
    pub genes: Vec<Gene>,
    pub packing: Packing,
}

/// Evolves a population for each pose in turn, and takes the best layout of all.
pub(in crate::engine) fn solve(problem: &Problem, options: &SkylineOptions, control: &Control) -> Packing {
    let poses = problem.sheet_types.iter().map(|sheet_type| sheet_type.poses.len()).max().unwrap_or(1);
    let usual_inversion = if problem.part_count() < tuning::LARGE_JOB { tuning::INVERSION } else { 0.0 };
    let mut evolution = Evolution {
        problem,
        options,
        control,
        random: Random::seed_from_u64(control.seed),
        generations_so_far: 0,
        inversion: options.inversion.unwrap_or(usual_inversion),
        poses,
        pose: 0,
    };

    let mut best = evolution.run();
    while evolution.pose + 1 < poses
        && !evolution.has_reached_target(&best)
        && control.spent(evolution.generations_so_far) < 1.0
    {
        evolution.pose += 1;
        let packing = evolution.run();
        if packing.beats(&best) {
            best = packing;
        }
    }
    best
}

struct Evolution<'a> {
    problem: &'a Problem,
    options: &'a SkylineOptions,
    control: &'a Control<'a>,
    random: Random,
    /// Counted over all poses.
    generations_so_far: u64,
    /// The probability of an inversion.
    inversion: f64,
    /// How many poses share the budget, and which of them has its turn.
    poses: usize,
    pose: usize,
}

impl Evolution<'_> {
    /// The first population is one individual by falling area, and random ones.
    fn run(&mut self) -> Packing {
        let by_area = genes::by_falling_area(self.problem);
        let first = self.decode(by_area.clone(), || true);
        let others = (1..self.options.population).take_while(|_| self.control.spent(self.generations_so_far) < 1.0);
        let random = others.map(|_| genes::shuffled(&by_area, &mut self.random)).collect();
        let mut population: Vec<_> =
            [first].into_iter().chain(self.decode_in_time(random).into_iter().flatten()).collect();

        for generation in 0..self.options.generations {
            let best = &fittest(&population).packing;
            let spent = self.control.spent(self.generations_so_far);
            let evolved = (self.pose as f64 + generation as f64 / self.options.generations as f64) / self.poses as f64;
            self.control.show(spent.max(evolved), best);
            if self.has_reached_target(best) || self.is_out_of_time() {
                break;
            }
            self.breed(&mut population);
        }
        fittest(&population).packing.clone()
    }

    fn has_reached_target(&self, packing: &Packing) -> bool {
        packing.placed == self.problem.part_count() && packing.utilisation() >= self.options.target_fitness - ROUNDING
    }

    fn is_out_of_time(&self) -> bool {
        self.control.spent(self.generations_so_far) >= (self.pose + 1) as f64 / self.poses as f64
    }

    /// One generation: random pairs, crossover, mutation and selection.
    fn breed(&mut self, population: &mut [Individual]) {
        population.shuffle(&mut self.random);
        let mut children = Vec::new();
        for pair in population.chunks_exact(2) {
            let cut = self.random.random_range(0..=pair[0].genes.len());
            for (parent, mate) in [(&pair[0], &pair[1]), (&pair[1], &pair[0])] {
                let mut child = genes::crossed(&parent.genes, &mate.genes, cut);
                genes::mutate(&mut child, self.options.turn_mutation, self.inversion, &mut self.random);
                children.push(child);
            }
        }
        select(population, self.decode_in_time(children));
        self.generations_so_far += 1;
    }

    /// Gives `None` for each individual that the time ran out on.
    fn decode_in_time(&self, all: Vec<Vec<Gene>>) -> Vec<Option<Individual>> {
        let goes_on = || !self.is_out_of_time();
        all.into_par_iter().map(|genes| goes_on().then(|| self.decode(genes, goes_on)).filter(|_| goes_on())).collect()
    }

    /// Fills the sheets in the order of the job. A part that finds no place on one sheet goes to the next.
    fn decode(&self, genes: Vec<Gene>, goes_on: impl Fn() -> bool + Copy) -> Individual {
        let mut waiting = genes.clone();
        let mut bins = Vec::new();
        for (sheet, count) in SheetPlan::as_given(self.problem, self.pose).sheets() {
            let pose = self.problem.pose(sheet);
            let mut queue = Queue::new(&waiting, &self.problem.part_types, pose);
            let filled = (0..count).map(|_| decoder::fill(&pose.region, &mut queue, self.options.end_pockets, goes_on));
            bins.extend(filled.take_while(|items| !items.is_empty()).map(|items| Bin { sheet, items }));
            waiting = queue.remaining().map(|position| waiting[position]).collect();
        }
        Individual { genes, packing: Packing::new(self.problem, bins) }
    }
}

/// A child replaces its own parent, and only if it is fitter.
pub(super) fn select(parents: &mut [Individual], children: Vec<Option<Individual>>) {
    for (parent, child) in parents.iter_mut().zip(children) {
        if let Some(child) = child.filter(|child| child.packing.beats(&parent.packing)) {
            *parent = child;
        }
    }
}

fn fittest(population: &[Individual]) -> &Individual {
    population.iter().fold(&population[0], |best, other| if other.packing.beats(&best.packing) { other } else { best })
}
