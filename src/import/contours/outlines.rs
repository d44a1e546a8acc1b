//! Which links of a graph form outlines, where lines branch.
//!
//! The outside of each connected piece is an outline. A line across it that is drawn twice is where two outlines lie
//! edge to edge. One that is drawn once may be that too, or a bend.

use std::collections::HashSet;

use super::graph::Graph;
use super::half_edges::{HalfEdge, HalfEdgeGraph, area, simple_loops};

#[derive(Default)]
pub(super) struct Outlines {
    pub loops: Vec<Vec<HalfEdge>>,
    /// The links that are in no loop.
    pub open: Vec<usize>,
    /// One for each set of lines that runs across an outline.
    pub dividers: Vec<Divider>,
}

pub(super) struct Divider {
    pub link: usize,
    /// A link of the outline that it runs across.
    pub outline_link: usize,
}

/// With `lines_divide`, a line that is drawn once parts two outlines too.
pub(super) fn find(graph: &Graph, lines_divide: bool) -> Outlines {
    let mut found = Outlines::default();
    let mut waiting = HalfEdgeGraph::new(graph, 0..graph.links.len()).components();
    while let Some(component) = waiting.pop() {
        let loops = if lines_divide {
            enclosed_faces(graph, component.iter().copied())
        } else {
            outer_loops(graph, &component)
        };
        if loops.is_empty() {
            found.open.extend(component);
            continue;
        }
        if !lines_divide && matches!(&loops[..], [only] if only.len() == component.len()) {
            found.loops.extend(loops);
            continue;
        }

        let used: HashSet<_> = loops.iter().flatten().map(|half_edge| half_edge.link).collect();
        let on_loops: HashSet<_> = loops.iter().flatten().map(|half_edge| half_edge.start(graph)).collect();
        let contacts = |link: usize| graph.links[link].ends.into_iter().filter(|node| on_loops.contains(node));
        for rest in HalfEdgeGraph::new(graph, component.into_iter().filter(|link| !used.contains(link))).components() {
            if rest.iter().flat_map(|&link| contacts(link)).collect::<HashSet<_>>().len() <= 1 {
                waiting.push(rest);
                continue;
            }
            // A hole can hang between two bend lines, so what does not touch the outline is looked at again.
            let (touching, inner): (Vec<_>, Vec<_>) = rest.into_iter().partition(|&link| contacts(link).count() > 0);
            found.dividers.push(Divider { link: touching[0], outline_link: loops[0][0].link });
            found.open.extend(touching);
            waiting.extend(HalfEdgeGraph::new(graph, inner).components());
        }
        found.loops.extend(loops);
    }
    found
}

fn outer_loops(graph: &Graph, component: &[usize]) -> Vec<Vec<HalfEdge>> {
    let faces = HalfEdgeGraph::new(graph, component.iter().copied()).faces();
    let outside = faces.iter().min_by(|a, b| area(graph, a).total_cmp(&area(graph, b)));
    let rims = outside.map_or_else(Vec::new, |walk| simple_loops(graph, walk));

    let on_rim: HashSet<_> = rims.iter().flatten().map(|half_edge| half_edge.link).collect();
    let Some(usual_copies) = on_rim.iter().map(|&link| graph.links[link].copies).min() else { return rims };
    let is_shared = |link: &usize| !on_rim.contains(link) && graph.links[*link].copies >= 2 * usual_copies;
    if !component.iter().any(is_shared) {
        return rims;
    }
    enclosed_faces(graph, component.iter().copied().filter(|link| on_rim.contains(link) || is_shared(link)))
}

fn enclosed_faces(graph: &Graph, links: impl Iterator<Item = usize>) -> Vec<Vec<HalfEdge>> {
    let faces = HalfEdgeGraph::new(graph, links).faces();
    faces.iter().flat_map(|face| simple_loops(graph, face)).filter(|found| area(graph, found) > 0.0).collect()
}
