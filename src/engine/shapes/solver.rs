//! Runs the search within its budget, for as long as it promises to beat a layout of rectangles.

use super::search::Portfolio;
use super::translation::Translation;
use crate::engine::control::Control;
use crate::engine::tuning::shapes as tuning;
use crate::model::{Job, Layout, Part, Turns};

/// Whether true shapes can give a layout that rectangles cannot.
pub(in crate::engine) fn may_gain(job: &Job) -> bool {
    let ordered = || job.parts.iter().filter(|part| part.quantity > 0);
    let is_shaped = |part: &Part| {
        let is_upright = matches!(part.turns(&job.rules), Turns::Step(step) if step % 90.0 == 0.0);
        !is_upright || part.shape.outline.area() < tuning::RECTANGULAR * part.size.element_product()
    };
    job.rules.true_shapes && ordered().count() <= tuning::MOST_PART_TYPES && ordered().any(is_shaped)
}

/// A layout that beats `rectangles`, if one is found. The search ends early if it is slow to find one.
/// `show` gets the share that is spent, and each layout that is the best so far.
pub(in crate::engine) fn solve(
    job: &Job,
    rectangles: &Layout,
    control: &Control,
    show: impl Fn(f64, Option<&Layout>),
) -> Option<Layout> {
    let goes_on = || control.goes_on();
    let translation = Translation::new(job, rectangles, goes_on)?;
    let problem = &translation.problem;

    // The first layout takes less care when it is behind its schedule, and is given up when it will come too late.
    let pace = |made: f32| {
        let (spent, made) = (control.time_spent(), f64::from(made));
        let effort = tuning::PACES.into_iter().find(|(lead, share, _)| spent < lead + share * made);
        effort.map(|(.., effort)| effort).filter(|_| goes_on())
    };
    let mut portfolio = Portfolio::new(problem, control.seed, control.threads, pace)?;
    let enough_steps = tuning::ENOUGH_STEPS * (job.parts_ordered() as f64).powi(2);

    let (mut best, mut shown) = (None, None);
    loop {
        let done = control.spent(portfolio.steps).max(portfolio.steps as f64 / enough_steps);
        let objective = Some(portfolio.best().objective(problem));
        let changed = (objective > shown).then(|| translation.layout(portfolio.best(), rectangles));
        let better = changed.filter(|layout| layout.beats(rectangles, job));
        show(done, better.as_ref());
        (best, shown) = (better.or(best), objective);

        if done >= 1.0 || best.is_none() && control.time_spent() >= tuning::TIME_TO_BEAT_RECTANGLES {
            return best;
        }
        portfolio.advance(done as f32, control.is_by_clock(), goes_on);
    }
}
