//! Files as other tools export them.

use itertools::Itertools;
use tropath::io::{Format, Reader, parse_system, write_ine};
use tropath::prelude::*;

use crate::support::{arcs, assert_error, network, parse};

/// The text reads as `expected`, with a warning that has this part, or with none if it is empty.
#[track_caller]
pub(crate) fn assert_reads(reader: &Reader, text: impl AsRef<[u8]>, expected: &str, warning: &str) {
    let shown = String::from_utf8_lossy(text.as_ref()).into_owned();
    let (read, warnings) = reader.parse_with_warnings(text.as_ref()).expect(&shown);
    assert_eq!(arcs(&read), arcs(&network(expected)), "{shown}");
    assert!(
        warnings.is_empty() == warning.is_empty() && warnings.concat().contains(warning),
        "{shown}: {warnings:?}"
    );
}

#[track_caller]
fn assert_all(cases: &[(&str, &str, &str)]) {
    for (text, expected, warning) in cases {
        assert_reads(&Reader::new(), text, expected, warning);
    }
}

#[track_caller]
fn assert_refused(cases: &[(&str, &str)]) {
    for (text, message) in cases {
        assert_error(Reader::new().parse(text.as_bytes()), message);
    }
}

#[test]
fn what_each_tool_wrote_is_the_same_network() {
    let directed = "1 2 4; 1 3 7; 2 3 1.5; 3 4 2; 4 1 3";
    let folder =
        std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/data/tools")).unwrap();
    let paths = folder
        .map(|entry| entry.unwrap().path())
        .filter(|path| !path.ends_with("README.md"))
        .collect_vec();
    assert!(paths.len() > 50);
    let fault = |path: &std::path::PathBuf| {
        let (name, read) = (path.file_stem()?.to_str()?, Reader::new().read(path));
        let expected = network(&if name.starts_with("undirected") {
            format!("{directed}; 2 1 4; 3 1 7; 3 2 1.5; 4 3 2; 1 4 3")
        } else {
            directed.into()
        });
        let is_right = match (name.strip_prefix("refused-"), &read) {
            (Some(format), Err(error)) => error.root().to_string().contains(format),
            (None, Ok(read)) => arcs(read) == arcs(&expected),
            _ => false,
        };
        (!is_right).then(|| format!("{name}: {read:?}"))
    };
    assert_eq!(paths.iter().filter_map(fault).collect_vec(), [""; 0]);
}

#[test]
fn an_edge_runs_the_ways_that_its_file_says() {
    assert_all(&[
        (
            "Source,Target,Type,Weight\np,q,Undirected,3\nq,r,Undirected,2",
            "p q 3; q p 3; q r 2; r q 2",
            "",
        ),
        ("Source;Target;Type;Weight\np;q;Directed;3\nq;q;undirected;2", "p q 3; q q 2", ""),
        ("from,to,directed,length\np,q,FALSE,3\nq,r,TRUE,2", "p q 3; q p 3; q r 2", ""),
        ("u,v,oneway,length\np,q,False,3", "p q 3", "--undirected"),
        ("# Undirected graph\n1 2 3", "1 2 3", "--undirected"),
        ("id,source,target,cost,reverse_cost\n1,1,2,3,6\n2,2,3,2,-1", "1 2 3; 2 1 6; 2 3 2", ""),
        ("source\ttarget\tlength\tcost\treverse_cost\n1\t2\t9\t-0.5\t6", "2 1 6", ""),
        ("id,source,target,cost\n1,1,2,-1", "1 2 -1", "pgRouting"),
        (
            "%%MatrixMarket matrix coordinate real symmetric\n3 3 2\n2 1 3\n3 2 2",
            "2 1 3; 1 2 3; 3 2 2; 2 3 2",
            "",
        ),
        (
            "%%MatrixMarket matrix coordinate integer skew-symmetric\n%\n2 2 1\n2 1 -3",
            "2 1 -3; 1 2 3",
            "",
        ),
        ("%%MatrixMarket matrix coordinate pattern general\n3 3 2\n2 1\n3 2", "2 1 1; 3 2 1", ""),
        ("%%MatrixMarket matrix array integer general\n2 2\n0\n5\n7\n0", "2 1 5; 1 2 7", ""),
        (
            "%%MatrixMarket matrix array real skew-symmetric\n3 3\n1\n2\n3",
            "2 1 1; 3 1 2; 3 2 3; 1 2 -1; 1 3 -2; 2 3 -3",
            "",
        ),
        (
            "%%MatrixMarket matrix coordinate real general\n2 2 2\n2 1 3\n2 1 4",
            "2 1 3; 2 1 4",
            "twice",
        ),
    ]);
    assert_refused(&[
        ("%%MatrixMarket matrix coordinate complex general\n1 1 0", "complex"),
        ("%%MatrixMarket matrix coordinate real general\n2 3 0", "square"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 3", "2 entries as declared"),
        ("%%MatrixMarket matrix coordinate real general\n2 2 1\n0 2 3", "from 1 to 2"),
    ]);
}

#[test]
fn graphml_has_directions_defaults_and_attributes() {
    let document = |edges: &str| {
        format!(
            "<graphml>\n<key id='w' for='all' attr.name='Travel Time'><default>5</default></key>\n\
             <graph edgedefault='undirected'>{edges}<node id='a &amp; b'/><node id='c'/><node id='z'/></graph></graphml>"
        )
    };
    let edges = "<edge source='c' target='a &amp; b' directed='true'><data key='w'>&#49;<![CDATA[2]]></data></edge><edge source='c' target='z'/>";
    assert_all(&[(&document(edges), "c \"a & b\" 12; c z 5; z c 5", "")]);
    assert_refused(&[
        (&document("<edge source='c' target='y'/>"), "line 3: there is no node `y`"),
        (&document("<hyperedge/>"), "hyperedge"),
        (&document("<edge source='c' target='z'><data key='k'>1</data></edge>"), "`k`"),
        (&document("<edge>"), "line 3"),
        (&document("").replace("</graph></graphml>", ""), "found the end"),
    ]);
}

#[test]
fn a_square_of_numbers_follows_the_stated_rule() {
    let numpy = "0.0e+00 4.0e+00 7.0e+00\ninf 0.0e+00 1.5e+00\n2.0e+00 inf 0.0e+00";
    assert_all(&[
        (numpy, "1 2 4; 1 3 7; 2 3 1.5; 3 1 2", ""),
        ("0 4 7\n1 0 2\n2 5 0", "0 4 7; 1 0 2; 2 5 0", "3×3 matrix"),
        ("0,4,7\n1,0,2\n2,5,0", "0 4 7; 1 0 2; 2 5 0", "3×3 matrix"),
        (
            "0.0 4.0 7.0\n1.0 0.0 2.0\n2.0 5.0 0.0",
            "1 2 4; 1 3 7; 2 1 1; 2 3 2; 3 1 2; 3 2 5",
            "list of arcs",
        ),
        ("0 3\n2 0", "1 2 3; 2 1 2", "list of arcs"),
        (",A,B\nA,inf,4\nB,1,inf", "A B 4; B A 1", ""),
        (",u,v\nv,1,inf\nu,inf,4", "u v 4; v u 1", ""),
        ("A,B\ninf,4\n1,inf", "A B 4; B A 1", ""),
        ("matrix\n0,3\n2,0", "1 2 3; 2 1 2", ""),
        ("matrix\n[[0, 3],\n [2, 0]]", "1 2 3; 2 1 2", ""),
        ("matrix\n[[0, 0],\n [[1, 2], 5]]", "1 2 0; 2 1 [1, 2]; 2 2 5", "--drop-zeros"),
        ("matrix\n[1, 2] [3, 4]\ninf 0", "1 1 [1, 2]; 1 2 [3, 4]", ""),
        ("matrix\n(0) infty\n(2) (0)", "2 1 2", ""),
        ("2×2 Matrix{Float64}:\n 0.0 Inf\n 2.0 0.0", "2 1 2", ""),
        ("A = [0 x; 2 0];", "1 2 x; 2 1 2", ""),
    ]);
    assert_reads(&Reader::new().without_zeros().with_weight("1"), "[[0, 0], [7, 0]]", "2 1 1", "");
    assert_reads(
        &Reader::new().with_format(Format::Matrix),
        "0 4 7\n1 0 2\n2 5 0",
        "1 2 4; 1 3 7; 2 1 1; 2 3 2; 3 1 2; 3 2 5",
        "",
    );
    assert_refused(&[
        ("1 2 4 1\n2 3 5 1\n3 4 1 1\n4 1 1 1", "could be a matrix or a list of arcs"),
        ("matrix\n0 x²\n1 0", "--tropical"),
        ("[[0, 1, 2],\n [1, 0, 2]]", "expected 2 entries"),
        ("[[0, 1],\n [1, 0]", "closing bracket"),
    ]);
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("matrix.csv");
    std::fs::write(&path, "matrix\n0,3\n2,0").unwrap();
    assert_eq!(Reader::new().read(path), Ok(network("1 2 3; 2 1 2")));
}

#[test]
fn lists_of_edges_need_no_header() {
    assert_all(&[
        ("0 1 {'weight': 4.0}", "0 1 4", ""),
        ("(0, 0) (0, 1) {'length': 4, 'name': \"it's, #1\"}", "\"(0, 0)\" \"(0, 1)\" 4", ""),
        ("a,b,4", "a b 4", ""),
        ("a;b;4,5", "a b 4.5", ""),
        ("Gate 2,Gate 3,4", "\"Gate 2\" \"Gate 3\" 4", ""),
        ("0,0 0,1 2,5", "\"0,0\" \"0,1\" 2.5", ""),
        ("Depot\tGate 2\t4", "Depot \"Gate 2\" 4", ""),
        ("a\tb\t1\nDepot\tGate 2\t-4", "a b 1; Depot \"Gate 2\" -4", ""),
        ("a b 4 - 1", "a b 3", ""),
        ("to from weight\na b 1", "b a 1", ""),
    ]);
    assert_refused(&[
        ("1 2 4 -1\n2 3 5 -1", "--weight"),
        ("from to weight\n1 2 4 -1\n2 3 5 -1", "--weight"),
        ("1,2,4,-1\n2,3,5,-1", "--weight"),
        ("p sp 2 1\na 1 2 4 -1", "--weight"),
        ("0 1 {}", "--weight 1"),
        ("a b\nb c", "--weight 1"),
        ("0 1 {'weight': 4}\n1 2 {}", "line 2: expected a weight"),
    ]);
}

#[test]
fn a_format_that_is_not_read_is_named() {
    assert_refused(&[
        ("graph [\n node [ id 1 ]\n]", "GML"),
        ("Creator \"igraph\"\nVersion 1\ngraph\n[\n directed 1\n]", "GML"),
        ("*Vertices 2\n*Arcs\n1 2 3", "Pajek"),
        ("c flow\np max 2 1\nn 1 s\na 1 2 3", "p max"),
        ("p edge 2 1\ne 1 2", "p edge"),
        ("digraph G {\na -> b\n}", "DOT"),
        ("node\tX\tY\n1\t2\t3", "node file"),
    ]);
    assert_error(Reader::new().parse(b"\x1f\x8b\x08\0"), "gzip");
    assert_error(Reader::new().parse(b"\x93NUMPY\x01\0"), "NumPy");
}

#[test]
fn no_comment_or_quote_changes_an_arc() {
    let link = "1 2 900 3 7 0.15 4 ;";
    assert_all(&[
        (&format!("~ From node to node, free flow time in minutes\n{link}"), "1 2 7", ""),
        (
            &format!("<END OF METADATA>\n~ from to free flow time is given as minutes\n{link}"),
            "1 2 7",
            "",
        ),
        (
            &format!("~ from,to,weight\n<END OF METADATA>\n~ from\tto\tfree flow time\n{link}"),
            "1 2 7",
            "",
        ),
        ("from,to,weight,note\na,t,9,\"see\n#12\"\na,t,1,\"ok\"", "a t 9; a t 1", ""),
        ("from,to,weight,note\n# 5\" pipes,\"\na,t,9,5\" pipe", "a t 9", ""),
        ("from,to,weight,note\na,t,9,\"big\na,t,1,x\"", "a t 9", "check its quotes"),
        ("from,to,weight\n\"a \",t,9\nb,a,1", "\"a \" t 9; b a 1", "look alike"),
        ("a,t,x\nfrom,to,weight\nb,t,5", "b t 5", "could be an arc"),
        ("a t rain\nfrom to weight\nb t 5", "b t 5", "skipped as a title"),
        ("c-----\nc arc lines: a, from, to, weight\np sp 2 1\nc-----\na 1 2 6", "1 2 6", ""),
        ("p s27.p 2 1\na 0 1 6", "0 1 6", ""),
    ]);
    assert_refused(&[
        ("from,to,weight,note\na,t,9,\"big\na,t,1,\"x\"", "line 2: expected a closing quote"),
        ("from,to,weight\n#a,t,x\nb,t,5", "line 2: this could be a comment or an arc"),
        ("from to weight\na b 1\nstart end time", "line 3: this could be another header or an arc"),
        ("p sp 2 2\na 0 1 6\na 1 2 6", "from 0 to 1"),
    ]);
}

#[test]
fn windows_1252_is_told_from_utf_8() {
    assert_reads(&Reader::new(), b"CAF\xc9\x92S K\xf6ln 1", "CAFÉ’S Köln 1", "");
    assert_reads(&Reader::new(), b"CAF\xc9\x92S b 1", "CAFɒS b 1", "Windows-1252");
    assert_error(Reader::new().parse(b"K\xc3\xb6ln b 1\nK\xf6ln c 1"), "not valid UTF-8");
}

#[test]
fn ine_files_are_read_as_cddlib_reads_them() {
    let rows = "2 2 integer\n0 1\n-1 1\nend";
    for start in ["H-representation linearity 1 1\nbegin\n", "linearity 1\n1 begin "] {
        assert!(!parse_system(&format!("{start}{rows}")).unwrap().solve().unwrap().is_feasible());
    }
    assert!(
        parse_system(&format!("An equality test\nbegin\n{rows}"))
            .unwrap()
            .solve()
            .unwrap()
            .is_feasible()
    );
    assert_error(parse_system(&format!("begin\n{rows}\nhull")), "V-representation");
    let commented =
        Reader::new().parse_system(format!("* linearity 1 1\nbegin\n{rows}").as_bytes());
    assert!(commented.unwrap().1[0].contains("cddlib"));

    let system = parse("beginning + equality_gap <= 5");
    let written = write_ine(&system).unwrap();
    assert_eq!(
        written
            .split_whitespace()
            .filter(|word| word.starts_with("begin") || word.starts_with("equality"))
            .collect_vec(),
        ["begin"]
    );
    assert_eq!(parse_system(&written), Ok(system));
}

#[test]
fn an_error_shows_a_name_escaped() {
    let errors = [
        Solver::new(&network("\"a\\u{1b}\" b -1")).unwrap_err(),
        ParametricStar::new(&network("\"a\\u{1b}\" b -1; b \"a\\u{1b}\" 0")).unwrap_err(),
        network("a b 1").graph().node("a\u{1b}").unwrap_err(),
        network("a b 1").varied(&network("\"a\\u{1b}\" b 1")).unwrap_err(),
        Reader::new().read("a\u{1b}").unwrap_err(),
    ];
    for error in errors {
        assert_error(Err::<(), _>(error), "a\\u{1b}");
    }
}

#[test]
fn what_a_spreadsheet_does_to_a_matrix_is_undone_or_pointed_out() {
    let read = |text: &str| Reader::new().parse_with_warnings(text.as_bytes()).unwrap();
    for text in [
        ",1,2,3,\n1,0,4,7,\n2,1,0,2,\n3,5,6,0,",
        ",1,2,3\n1,0,4,7\n2,1,0,2\n3,5,6,0\n,,,\n,,,",
        ",1,2,3\n1.0,0,4,7\n2.0,1,0,2\n3.0,5,6,0",
    ] {
        let (network, warnings) = read(text);
        assert_eq!(
            (network.graph().node_count(), network.graph().arc_count(), warnings),
            (3, 6, vec![]),
            "{text}"
        );
    }
    assert!(read(",1,2,3\n7,0,4,7\n8,1,0,2\n9,5,6,0").1.concat().contains("first row and column"));
    let (_, warnings) = Reader::new().parse_with_warnings(b"\xcc\xee\xf1\xea\xe2\xe0 b 1").unwrap();
    assert!(warnings.concat().contains("another script"));
}
