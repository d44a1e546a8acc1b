//! The threads of one job.

use crate::model::{Error, ErrorKind, Result};

/// Runs `work` in a pool of its own, with one thread a core unless `count` is given.
/// The threads have ended on return, so a host can unload the library.
pub(crate) fn run<T: Send>(count: Option<usize>, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
    let count = count.unwrap_or_else(|| std::thread::available_parallelism().map_or(1, usize::from));
    let mut threads = Vec::new();
    let spawn = |thread: rayon::ThreadBuilder| {
        std::thread::Builder::new().spawn(|| thread.run()).map(|thread| threads.push(thread))
    };
    let outcome =
        rayon::ThreadPoolBuilder::new().num_threads(count).spawn_handler(spawn).build().map(|pool| pool.install(work));
    threads.into_iter().for_each(|thread| _ = thread.join());
    outcome.map_err(|_| {
        Error::new(ErrorKind::Io, format!("the system cannot start {count} threads")).advise("Lower --threads")
    })?
}
