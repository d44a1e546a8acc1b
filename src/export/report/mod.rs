//! The operator's report: one HTML file, with a page for the order and one for each different sheet.

mod elements;
mod page;
mod purchase;
mod saw_steps;
mod sheet;

pub(super) use page::Report;
