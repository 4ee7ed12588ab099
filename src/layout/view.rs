//! Tells from a graph's type which of petgraph's types it is, and under which adaptors.
//!
//! No trait says how a graph lists its edges, and behaviour cannot: an undirected `Csr` acts just
//! like an `UnGraph` of opposite edges that a filter keeps only as stored. `TypeId` needs
//! `'static`, so the type's name is read. Its form is not guaranteed, so the tests below pin it,
//! and a name that is not understood is [`Storage::Unknown`], which is read by behaviour.

/// The graph under all the adaptors.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Storage {
    /// `Graph`, `StableGraph` and `adj::List`: an edge is listed once and has one id.
    Indexed,
    /// An edge is listed once, and its id is its ends: in either order if it is undirected.
    GraphMap,
    /// As `GraphMap`, but a directed edge's ends are swapped when it is seen as incoming.
    Matrix,
    /// An undirected edge is listed from each end, under different ids.
    Csr,
    Unknown,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct View {
    pub storage: Storage,
    /// Whether `Reversed` is among the adaptors.
    pub reversed: bool,
    /// Whether `UndirectedAdaptor` is.
    pub made_undirected: bool,
}

impl View {
    /// Each adaptor's first type argument is the graph that it wraps.
    pub fn named(mut name: &str) -> Self {
        let mut view = Self { storage: Storage::Unknown, reversed: false, made_undirected: false };
        while let Some((outer, arguments)) = outermost_petgraph_type(name) {
            match outer {
                "Graph" | "StableGraph" | "List" => view.storage = Storage::Indexed,
                "GraphMap" => view.storage = Storage::GraphMap,
                "MatrixGraph" => view.storage = Storage::Matrix,
                "Csr" => view.storage = Storage::Csr,
                "Reversed" => view.reversed = true,
                "UndirectedAdaptor" => view.made_undirected = true,
                "EdgeFiltered" | "NodeFiltered" | "Frozen" | "Acyclic" => {}
                _ => break,
            }
            if view.storage != Storage::Unknown {
                break;
            }
            name = arguments;
        }
        view
    }
}

/// The type's bare name, and the text from its first type argument on.
fn outermost_petgraph_type(name: &str) -> Option<(&str, &str)> {
    let name = name.trim_start_matches('&').strip_prefix("petgraph::")?;
    // Default arguments are not printed, so a type may have none.
    let (path, arguments) = name.split_once(['<', ',', '>']).unwrap_or((name, ""));
    // Only some compilers print lifetimes.
    Some((path.rsplit(':').next()?, arguments.trim_start_matches("'_, ")))
}

#[cfg(test)]
mod tests {
    use std::any::type_name;
    use std::hash::RandomState;

    use petgraph::acyclic::Acyclic;
    use petgraph::adj::List;
    use petgraph::csr::Csr;
    use petgraph::graph::{DiGraph, Frozen};
    use petgraph::graphmap::UnGraphMap;
    use petgraph::matrix_graph::DiMatrix;
    use petgraph::stable_graph::StableUnGraph;
    use petgraph::visit::{EdgeFiltered, NodeFiltered, Reversed, UndirectedAdaptor};

    use super::{Storage, View};

    impl View {
        fn of<G>() -> Self {
            Self::named(type_name::<G>())
        }
    }

    #[test]
    fn each_type_is_known_whatever_its_weights() {
        assert_eq!(View::of::<&DiGraph<Csr, Reversed<()>>>().storage, Storage::Indexed);
        assert_eq!(View::of::<&StableUnGraph<(), ()>>().storage, Storage::Indexed);
        assert_eq!(View::of::<&List<()>>().storage, Storage::Indexed);
        assert_eq!(View::of::<&UnGraphMap<u8, ()>>().storage, Storage::GraphMap);
        assert_eq!(View::of::<&DiMatrix<(), (), RandomState>>().storage, Storage::Matrix);
        assert_eq!(View::of::<&&Csr>().storage, Storage::Csr);
    }

    #[test]
    fn each_adaptor_is_seen_through() {
        type Filtered<'a> = &'a NodeFiltered<&'a EdgeFiltered<&'a Frozen<'a, &'a Csr>, ()>, ()>;
        let plain = View { storage: Storage::Csr, reversed: false, made_undirected: false };
        assert_eq!(View::of::<Filtered>(), plain);
        assert_eq!(
            View::of::<UndirectedAdaptor<Reversed<&Acyclic<DiGraph<(), ()>>>>>(),
            View { storage: Storage::Indexed, reversed: true, made_undirected: true }
        );
    }

    #[test]
    fn another_crates_type_is_unknown_whatever_its_name_and_contents() {
        struct Graph<G>(G);
        assert_eq!(View::of::<Reversed<&Graph<&Csr>>>().storage, Storage::Unknown);
    }
}
