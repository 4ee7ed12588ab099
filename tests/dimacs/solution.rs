//! Round trips of problems and solutions, and the verdicts on solution files.

use ordflow::dimacs::{self, Decimal, Network};
use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

/// Few distinct ids, dense or sparse, so that parallel arcs and self-loops are common.
fn random_problem(rng: &mut Pcg64) -> (u32, [u32; 2], Vec<(u32, u32, Decimal)>) {
    let count = rng.random_range(2..8);
    let stride = [1, 3, u32::MAX / 8][rng.random_range(0..3)];
    let bits = rng.random_range(1..=100);
    let places = [0, 0, 17, 990][rng.random_range(0..4)];
    let arcs = (0..rng.random_range(0..30)).map(|_| {
        let [from, to] = [(); 2].map(|()| stride * rng.random_range(1..=count));
        let units = rng.random::<u128>() >> (128 - bits);
        (from, to, Decimal::new(units, places + rng.random_range(0..4)))
    });
    (stride * count, [stride * count, stride], arcs.collect())
}

#[test]
fn written_problems_and_solutions_read_back_the_same() {
    let mut rng = Pcg64::seed_from_u64(6);
    for _ in 0..1000 {
        let (nodes, [source, sink], arcs) = random_problem(&mut rng);
        let mut file = Vec::new();
        dimacs::write(&mut file, &Network::new(nodes, source, sink, arcs.clone()).unwrap())
            .unwrap();
        let network = dimacs::read(&file[..]).unwrap();
        let graph = network.graph();
        assert_eq!(network.arcs().collect::<Vec<_>>(), arcs);
        assert_eq!(network.declared_nodes(), nodes);
        assert_eq!([graph[network.source()], graph[network.sink()]], [source, sink]);

        let flow =
            ordflow::max_flow(graph, network.source(), network.sink(), |e| *e.weight()).unwrap();
        file.clear();
        dimacs::write_solution(&mut file, &network, flow.value(), |e| flow.edge_flow(e)).unwrap();
        let solution = dimacs::read_solution(&file[..], &network).unwrap();
        assert_eq!(solution.value(), network.decimal(flow.value()));
        for edge in graph.edge_indices() {
            assert_eq!(solution.edge_flow(edge), network.decimal(flow.edge_flow(edge)));
        }
        solution.verify().unwrap();
    }
}

#[test]
fn a_network_that_could_not_be_read_back_cannot_be_made() {
    let line = |source, arc| Network::new(3, source, 3, [arc]).unwrap_err().line();
    assert_eq!(line(0, (1, 2, Decimal::from(1))), 2);
    assert_eq!(line(3, (1, 2, Decimal::from(1))), 3);
    assert_eq!(line(1, (1, 4, Decimal::from(1))), 4);
    assert_eq!(line(1, (1, 2, Decimal::new(1, 1001))), 4);
}

/// Two parallel arcs into node 2, then an unlimited one. `;` stands for a newline.
fn verdict(solution: &str) -> Result<(), String> {
    let problem =
        format!("p max 4 4\nn 1 s\nn 3 t\na 1 2 3\na 1 2 4\na 2 3 {}\na 2 4 9\n", u128::MAX);
    let network = dimacs::read(problem.as_bytes()).unwrap();
    dimacs::read_solution(solution.replace(';', "\n").as_bytes(), &network)
        .and_then(|solution| solution.verify())
        .map_err(|error| error.to_string())
}

#[test]
fn right_solutions_pass_however_they_are_listed() {
    for solution in [
        "s 7;f 1 2 3;f 1 2 4;f 2 3 7;f 2 4 0;",
        "F 2 3 7.0;c note;f 1 2 4;f 1 2 3;S 0.7e1",
        "s 7;f 1 2 7;f 2 3 7",
    ] {
        assert_eq!(verdict(solution), Ok(()), "{solution}");
    }
}

#[test]
fn wrong_solutions_get_the_line_and_the_fault() {
    for (solution, message) in [
        ("c;s 8;f 1 2 7;f 2 3 7", "line 2: the value is given as 8, but the flows deliver 7"),
        ("s 7.001;f 1 2 7;f 2 3 7", "line 1: the value is given as 7.001"),
        ("s 7;f 1 2 0;f 1 2 7;f 2 3 7", "line 3: the flow 7 is above the arc's capacity 4"),
        ("s 7;f 1 2 3.5;f 1 2 3.5;f 2 3 7", "line 3: the flow 3.5 is above the arc's capacity 3"),
        ("s 8;f 1 2 8;f 2 3 8", "line 2: the flow 4 is above the arc's capacity 3"),
        ("s 7;f 2 4 0;f 1 2 7;f 2 3 6.999", "line 3: flow is not conserved at node 2"),
        (
            "s 6.5;f 1 2 6.5;f 2 3 6.5",
            "line 1: the flow is not maximum: more can be sent along 1 2 3",
        ),
        ("s 7", "line 1: the file ends without any `f"),
        ("f 1 2 7;f 2 3 7", "line 2: the file ends without `s VALUE`"),
        ("s 7;s 7", "line 2: a second value line"),
        ("s 7;f 2 1 0", "line 2: the problem has no arc from 2 to 1"),
        ("s 7;f 9 9 0", "line 2: the problem has no arc from 9 to 9"),
        ("s 7;f 1 2 1;f 1 2 1;f 1 2 1", "line 4: the problem has no arc from 1 to 2"),
        ("s 7;f 1 2 -1", "line 2: \"-1\" is negative"),
        ("s 7;f 1 2", "line 2: expected `f FROM TO FLOW`"),
        ("s 7;a 1 2 3", "line 2: expected a line"),
        ("s 7;f 2 3 34028236692093846346337460743176821145.5", "line 2: 3402"),
    ] {
        let found = verdict(solution).unwrap_err();
        assert!(found.starts_with(message), "{solution}: {found}");
    }
}

#[test]
fn flows_may_be_finer_than_capacities() {
    let problem = "p max 3 3\nn 1 s\nn 3 t\na 1 2 1e38\na 1 2 1\na 2 3 1\n";
    let network = dimacs::read(problem.as_bytes()).unwrap();
    let file = "s 1\nf 1 2 0.125\nf 1 2 0.875\nf 2 3 1\n";
    let solution = dimacs::read_solution(file.as_bytes(), &network).unwrap();
    assert_eq!(solution.edge_flow(0.into()), Decimal::new(125, 3));
    solution.verify().unwrap();
}
