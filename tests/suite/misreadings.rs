//! Files that could be misread in silence. Each is read rightly, or with a message that says why not.

use tropath::io::{Missing, Reader};

use crate::exports::assert_reads;
use crate::support::{assert_error, network, parse};

/// Each text reads as the network beside it, with a warning that has the third part.
#[track_caller]
fn assert_all(reader: &Reader, cases: &[(&str, &str, &str)]) {
    for (text, expected, warning) in cases {
        assert_reads(reader, text, expected, warning);
    }
}

#[track_caller]
fn assert_refused(reader: &Reader, cases: &[(&str, &str)]) {
    for (text, message) in cases {
        assert_error(reader.parse(text.as_bytes()), message);
    }
}

fn weighing(expression: &str) -> Reader {
    Reader::new().with_weight(expression)
}

fn graphml(start: &str, node: &str, weight: &str) -> String {
    format!(
        "{start}<graphml xmlns:x='urn:other'><key id='w' for='edge' attr.name='weight'/>\
         <key id='n' for='node'/><graph edgedefault='directed'>{node}<node id='t'/>\
         <edge source='s' target='t'><data key='w'>{weight}</data></edge></graph></graphml>"
    )
}

const ARRAY: &str = "%%MatrixMarket matrix array real general\n2 2\n";

#[test]
fn no_row_passes_for_a_comment_or_a_title() {
    assert_refused(
        &Reader::new(),
        &[
            (
                "id,note,from,to,weight\n#1,,a,t,1\n2,,a,t,5",
                "line 2: this could be a comment or an arc",
            ),
            (
                "id;from;note;to;weight\n2;a;;t;5\n#1;a;;t;x",
                "line 3: this could be a comment or an arc",
            ),
        ],
    );
    assert_all(
        &Reader::new(),
        &[
            ("id,note,from,to,weight\n\"#1\",,a,t,1\n#remark,,,,", "a t 1", ""),
            ("1,,a,t,1\nid,note,from,to,weight\n2,,a,t,5", "a t 5", "could be an arc"),
            ("id from to weight\n2 a t 5\n#1 a t 1", "a t 5", "could be an arc"),
        ],
    );
}

#[test]
fn commas_within_a_weight_or_a_comment_make_no_table() {
    assert_all(
        &Reader::new(),
        &[
            ("a b min(1, 2, 3)", "a b 1", ""),
            ("a b min(1,2,3,4)\nb c 2", "a b 1; b c 2", ""),
            ("a b min(1, u, v, 3)", "a -> b min(1, u, v)", ""),
            ("a b 1 # or, 2, 3", "a b 1", ""),
            ("(0, 1, 2) (0, 1, 3) 5", "\"(0, 1, 2)\" \"(0, 1, 3)\" 5", ""),
            ("Gate (old,b,3", "\"Gate (old\" b 3", ""),
        ],
    );
}

#[test]
fn a_header_may_hold_line_breaks_and_stand_above_a_rule() {
    for text in [
        "from,to,weight,\"toll\n(EUR)\"\na,b,1,2",
        "\"link\nid\";from;to;\"weight\r\n(min)\"\n7;a;b;1",
        "| from | to | weight |\n|:-----|----|-------:|\n| a    | b  |      1 |",
        " from | to | weight\n------+----+--------\n a    | b  |      1\n(1 row)",
        "+------+----+--------+\n| from | to | weight |\n+------+----+--------+\n| a | b | 1 |\n+------+----+--------+",
        "```csv\nsep=;\nfrom;to;weight\na;b;1\n```",
        "from  to  weight\n----  --  ------\na     b   1",
    ] {
        assert_reads(&Reader::new(), text, "a b 1", "");
    }
    assert_error(
        Reader::new().parse(b"| von | nach | zeit |\n|---|---|---|\n| a | b | 1 |"),
        "with_from_column",
    );
}

#[test]
fn numbers_of_other_languages_are_no_expressions() {
    let node = "<node id='s'/>";
    assert_all(
        &Reader::new(),
        &[
            (&format!("{ARRAY}0\n1.5D+02\n2.5d-1\n0"), "2 1 150; 1 2 1/4", ""),
            ("from,to,weight\na,b,1.5D+02", "a b 150", ""),
            ("a b 1.5D+02\nb c 2d+1\nc d 0.25-101", "a b 150; b c 1+2*d; c d -403/4", ""),
        ],
    );
    assert_refused(
        &Reader::new(),
        &[
            (
                &format!("{ARRAY}0\n1.5D+02\n0.25-101\n0"),
                "line 5: expected a number, found `0.25-101`",
            ),
            (&graphml("", node, "0x1p+3"), "hexadecimal"),
            ("a b 0x1F", "hexadecimal"),
        ],
    );
}

#[test]
fn an_option_takes_effect_or_says_that_it_cannot() {
    let sparse = "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 0\n2 1 3";
    assert_reads(&Reader::new().without_zeros(), sparse, "2 1 3", "");
    assert_reads(&weighing("1").without_zeros(), sparse, "2 1 1", "");
    assert_reads(&Reader::new(), sparse, "1 2 0; 2 1 3", "");
    for (reader, option) in [
        (Reader::new().without_zeros(), tropath::Hint::WithoutZeros),
        (Reader::new().without_zones(), tropath::Hint::WithoutZones),
        (Reader::new().tropical(), tropath::Hint::Tropical),
        (Reader::new().with_missing(Missing::Skip), tropath::Hint::Missing),
        (Reader::new().with_from_column("u"), tropath::Hint::FromColumn),
        (Reader::new().with_to_column("v"), tropath::Hint::ToColumn),
        (Reader::new().with_encoding("latin2"), tropath::Hint::Encoding),
    ] {
        assert_reads(&reader, "\u{feff}a b 0", "a b 0", &format!("{option} has no effect"));
    }
    let edge = "from,to,weight,type\na,b,1,undirected";
    assert_reads(&Reader::new().undirected(), edge, "a b 1; b a 1", "(--undirected) has no effect");
}

#[test]
fn a_zero_on_the_diagonal_is_a_loop_if_its_weight_can_be_negative() {
    let read = |weight: &str, range: &str| {
        weighing(weight).with_range(parse("r"), parse(range)).parse(b"[0 -6; -1 0]")
    };
    let with_loops = network("1 2 6+r; 2 1 1+r; 1 1 r; 2 2 r; r in [-inf, inf]");
    assert_eq!(read("r - weight", "[-inf, inf]"), Ok(with_loops));
    assert_eq!(read("r - weight", "[0, inf]"), Ok(network("1 2 6+r; 2 1 1+r")));
    assert_reads(&weighing("1/weight"), "[0 2; 4 0]", "1 2 1/2; 2 1 1/4", "");
    assert_reads(&weighing("weight - 1").without_zeros(), "[0 2; 4 0]", "1 2 1; 2 1 3", "");
}

#[test]
fn a_max_plus_file_is_not_read_in_silence() {
    assert_refused(
        &Reader::new(),
        &[
            ("2×2 (max,+) dense matrix:\n0 -2\n3 0", "line 1: this is a (max,+) matrix"),
            ("Matrix(IsMaxPlusMatrix, [[0, -2], [3, 0]]);", "(max,+) matrix"),
            ("matrix(tropical_semiring(max), [0 -2; 3 0])", "(max,+) matrix"),
            ("[. 2; 3 .]", "`.`, which tropical programs"),
            (". 2\n3 .", "for a (max,+) matrix"),
            ("[-Inf 2; 3 -Inf]", "`-Inf` is no weight, but marks no arc in (max,+)"),
            ("from,to,weight\na,b,-∞", "line 2: `-∞` is no weight"),
        ],
    );
    assert_all(
        &Reader::new(),
        &[
            ("[ε 2; 3 ε]", "1 1 ε; 1 2 2; 2 1 3; 2 2 ε", "max-plus"),
            ("ε 2\n3 ε", "1 1 ε; 1 2 2; 2 1 3; 2 2 ε", "max-plus"),
            ("# A max-plus timetable\na b 3", "a b 3", "(min,+)"),
            ("a b ε\nε in [0, 1]", "a b ε; ε in [0, 1]", ""),
        ],
    );
}

#[test]
fn a_call_around_one_matrix_is_that_matrix() {
    for text in [
        "matrix(QQ, [[0, 4], [7, 0]])",
        "A = matrix(QQ['x'], 2, 2, [[0, 4], [7, 0]], sparse=True)",
        "matrix(QQ,\n  [[0, 4],\n   [7, 0]])",
        "csr_array(np.array([[0, 4], [7, 0]], dtype=float))",
        "tensor([[0., 4.],\n        [7., 0.]], device='cuda:0')",
        "Matrix([\n[0, 4],\n[7, 0]])",
        "matrix(T, [0 4; 7 0])",
        "matrix{{0, 4}, {7, 0}}",
        "Float64[0 4; 7 0]",
        "masked_array(\n  data=[[--, 4],\n [7, 0]],\n  mask=[[True, False],\n [False, False]])",
        "|   | 1 | 2 |\n|---|---|---|\n| 1 | 0 | 4 |\n| 2 | 7 | 0 |",
    ] {
        assert_reads(&Reader::new(), text, "1 2 4; 2 1 7", "");
    }
    assert_refused(
        &Reader::new(),
        &[
            ("array([[0, 4], [7, 0]]).T", "found `.T`"),
            ("array([[0, 4], [7, 0]] * 2)", "found `* 2)`"),
            ("minimum([[0, 4], [7, 0]], [[0, 1], [1, 0]])", "expected one matrix"),
        ],
    );
}

#[test]
fn no_hint_leads_to_nonsense() {
    for (text, cause) in [
        ("0 1 a a 0.5\n1 2 c c 2.5\n2 3.5", "OpenFst"),
        ("0\t1\t5\t5\t0.5\n1\t2\t6\t6\n2", "OpenFst"),
        ("(0, 1) 4.0\n(1, 2) 1.5", "SciPy"),
        ("  (0, 1)\t4\n  (1, 2)\t1\n  (2, 0)\t1", "SciPy"),
        ("# a\nb 2\n# b\nc 3", "LGL"),
        ("# 0\n1 2\n5 1\n# 1\n2 3", "LGL"),
        ("0 1:4\n1 2:1", "adjacency list"),
        ("0: 1 2\n1: 2", "adjacency list"),
        ("3,2,d,graph\n1,2\n2,3", "counts of nodes and arcs"),
        ("4 3\n1 2 5\n2 3 1\n3 4 2", "counts of nodes and arcs"),
        ("4 3\n1 2\n2 3\n3 4", "counts of nodes and arcs"),
        ("% bip unweighted\n1 2\n2 3\n3 3", "KONECT"),
        ("0 1 2 3\n1 2\n2 0 3", "another number of cells"),
        ("e 1 2 5\ne 2 3 4", "looks like a tag"),
        ("│ from │ to │\n│ a │ b │", "drawn with lines"),
        ("a 1.5\nb 2", "`1.5` does not look like"),
        ("von nach zeit maut\n1 2 3 4", "with_from_column"),
    ] {
        let message = Reader::new().parse(text.as_bytes()).unwrap_err().to_string();
        assert!(message.contains(cause) && !message.contains("with_weight"), "{text}: {message}");
        // Whoever insists is warned.
        if let Ok((_, warnings)) = weighing("1").parse_with_warnings(text.as_bytes()) {
            assert!(warnings.concat().contains(cause), "{text}: {warnings:?}");
        }
    }
    assert_refused(
        &Reader::new(),
        &[("1,2,red,5\n2,3,blue,6", r#"with_weight("c2")"#), ("1 2\n2 3", r#"with_weight("1")"#)],
    );
}

#[test]
fn a_column_may_be_spelled_as_in_its_header() {
    let tolls = "From,To,Time,Toll\ns,t,9,0\ns,t,5,2";
    assert_reads(&weighing("Time + 2*Toll"), tolls, "s t 9; s t 9", "");
    let spaced = "from,to,Travel Time,Toll (EUR),T,t\ns,t,5,2,10,1";
    assert_reads(&weighing("Travel Time + 2*Toll (EUR)"), spaced, "s t 9", "");
    assert_reads(&weighing("[t, T + \"Toll (EUR)\"]"), spaced, "s t [1, 12]", "");
    let ranged = weighing("T*t").with_range(parse("T"), parse("[0, 1]"));
    assert_reads(&ranged, "from,to,t\na,b,3", "a b 3*T; T in [0, 1]", "");
    assert_error(
        weighing("-log(rate)").parse(b"from,to,rate\nUSD,EUR,0.9"),
        "no function `log`: a logarithm is not exact; to multiply weights along a path, use a semiring of products",
    );
}

#[test]
fn the_ends_have_a_known_name_or_are_named() {
    assert_all(
        &Reader::new(),
        &[
            (
                "link_id,a_node,b_node,direction,distance\n1,1,2,1,100\n2,2,3,-1,5\n3,3,4,0,7",
                "1 2 100; 3 2 5; 3 4 7; 4 3 7",
                "",
            ),
            ("edge_from;edge_id;edge_length;edge_to\np;e1;2.5;q", "p q 2.5", ""),
            ("A,B,distance\n1,2,100\n2,3,5\n3,1,7", "1 2 100; 2 3 5; 3 1 7", ""),
            ("s,a,b\n0,1,2\ninf,0,3\n2,inf,0", "s a 1; s b 2; a b 3; b s 2", ""),
            ("node,A,B\nA,0,4\nB,1,0", "A B 4; B A 1", "read as a matrix"),
            ("-,A,B,ε\nA,0,4,inf\nB,1,0,2\nε,inf,inf,0", "A B 4; B A 1; B ε 2", ""),
            ("A,B,time\nB,C,1", "A B time; B C 1", "words in weights"),
            ("A,B,C\n0,1,2\n1,0,3\n2,inf,0", "A B 1; A C 2; B A 1; B C 3; C A 2", ""),
            ("[[0, 7], [+inf, 0]]", "1 2 7", ""),
        ],
    );
    let both_ways = "a_node,b_node,direction,time_ab,time_ba\n1,2,0,3,4\n2,3,-1,,6";
    assert_reads(&weighing("time_ab"), both_ways, "1 2 3; 2 1 4; 3 2 6", "");
    assert_refused(
        &Reader::new(),
        &[
            ("von,nach,zeit\n1,2,3", "with_from_column"),
            (",von,nach,zeit\n0,1,2,3", "with_from_column"),
            ("von nach zeit\n1 2 3", "with_from_column"),
            ("source,origin,to,weight\n1,2,3,4", "with_from_column"),
            ("a_node,b_node,direction,distance\n1,2,2,9", "line 2: expected 1, -1 or 0"),
        ],
    );
    let named = Reader::new().with_from_column("Von Ort").with_to_column("nach");
    assert_all(
        &named,
        &[
            ("Wege\nNach;Von Ort;from;weight\nb;a;c;1,5", "a b 1.5", ""),
            ("von_ort nach weight\na b 2", "a b 2", ""),
        ],
    );
    assert_refused(
        &named,
        &[(
            "from,to,weight\na,b,1",
            "line 1: there is no column `Von Ort` for `Reader::with_from_column`",
        )],
    );
    assert_reads(
        &Reader::new().with_from_column("origin"),
        "source,origin,to,weight\n1,2,3,4",
        "2 3 4",
        "",
    );
}

#[test]
fn a_missing_value_is_refused_skipped_or_filled() {
    let [skipping, filling] = ["skip", "7"].map(|text| Reader::new().with_missing(parse(text)));
    for text in [
        "from_node_id,to_node_id,length\n1,2,5\n2,3,",
        "from,to,weight\n1,2,5\n2,3,NaN",
        "from,to,lower,upper\n1,2,5,5\n2,3,7,",
        "2,3,\n1,2,5",
        "1 2 5\n2 3",
        "1 2 {'weight': 5}\n2 3 {}",
        "%%MatrixMarket matrix coordinate real general\n3 3 2\n1 2 5\n2 3 nan",
        "<END OF METADATA>\n\t1\t2\t9\t9\t5\t1\t;\n\t2\t3\t9\t9\t\t1\t;",
        "[[0, 5, inf], [inf, 0, ?], [inf, inf, 0]]",
    ] {
        assert_error(Reader::new().parse(text.as_bytes()), "with_missing");
        assert_reads(&skipping, text, "1 2 5", "1 arc is skipped");
        assert_reads(&filling, text, "1 2 5; 2 3 7", "");
    }
    assert_reads(&Reader::new(), "[[0 --]\n [2 0]]", "2 1 2", "`--`");
    assert_reads(&filling, "[[nan, nan], [2, nan]]", "1 2 7; 2 1 2", "");
    assert_reads(
        &skipping.with_weight("u + v"),
        "from,to,u,v,w\na,b,1,,1\nb,c,,1,1\nc,d,1,2,",
        "c d 3",
        "2 arcs are skipped",
    );
    assert_error("zero".parse::<Missing>(), "expected `skip` or a number");
}

#[test]
fn an_encoding_is_declared_or_given() {
    let declaring = |name: &str| {
        let start = format!("<?xml version='1.0' encoding='{name}'?>");
        graphml(&start, "<node id='s'/>", "1").replace("'s'", "'Łódź'")
    };
    let in_latin_2 = |text: &str| {
        let byte = |c| match c {
            'Ł' => 0xa3,
            'ź' => 0xbc,
            _ => u8::try_from(c).unwrap(),
        };
        text.chars().map(byte).collect::<Vec<u8>>()
    };
    assert_reads(&Reader::new(), in_latin_2(&declaring("ISO-8859-2")), "Łódź t 1", "");
    assert_reads(&Reader::new(), declaring("ISO-8859-2"), "Łódź t 1", "looks like UTF-8");
    assert_error(Reader::new().parse(&in_latin_2(&declaring("klingon"))), "no encoding `klingon`");
    for name in ["latin2", "ISO-8859-2", "iso8859_2"] {
        assert_reads(&Reader::new().with_encoding(name), in_latin_2("Łódź t 1"), "Łódź t 1", "");
    }
    assert_reads(&Reader::new(), in_latin_2("Łódź t 1"), "£ód¼ t 1", "with_encoding");
    assert_error(Reader::new().with_encoding("klingon").parse(b"a b 1"), "no encoding `klingon`");
}

#[test]
fn graphml_may_hold_other_xml() {
    for node in [
        "<node id='s'><data key='n'><x:locator/><x:edge><hyperedge/></x:edge></data></node>",
        "<node id='s'><x:locator/></node><x:node id='ghost'/><x:edge source='t' target='s'/>",
    ] {
        assert_eq!(Reader::new().parse(graphml("", node, "1").as_bytes()), Ok(network("s t 1")));
    }
    let dtd = "<!DOCTYPE graphml [<!ENTITY e 's'>]>";
    for text in [graphml(dtd, "<node id='&e;'/>", "1"), graphml(dtd, "<node id='s'/>", "&e;")] {
        assert_error(
            Reader::new().parse(text.as_bytes()),
            "the entity `&e;` is not read: entities",
        );
    }
}

#[test]
fn a_convention_that_is_not_followed_is_named() {
    assert_all(
        &Reader::new(),
        &[
            ("% bip posweighted\n1 2 7\n2 3 5", "1 2 7; 2 3 5", "KONECT"),
            ("5 5 2\n1 2 7\n2 3 5", "5 5 2; 1 2 7; 2 3 5", "counts"),
            (
                "source,target,length,car_forward,car_backward\n1,2,100,Forbidden,Residential",
                "1 2 100",
                "`car_forward`, `car_backward`",
            ),
            (
                "[[0,5,-1],[5,0,2],[8,2,0]]",
                "1 2 5; 1 3 -1; 2 1 5; 2 3 2; 3 1 8; 3 2 2",
                "`-1`, as the only negative entry, looks like \"no arc\"",
            ),
            ("[[0, -1], [-2, 0]]", "1 2 -1; 2 1 -2", ""),
            ("[[0, 7], [2147483647, 0]]", "1 2 7; 2 1 2147483647", "write `inf`"),
            ("[[0, 7], [99999, 0]]", "1 2 7; 2 1 99999", "write `inf`"),
            ("[[0, 700], [999, 0]]", "1 2 700; 2 1 999", ""),
            ("a b 7\nb a 1.79769e+308", "a b 7; b a 1.79769e308", "line 2"),
        ],
    );
    let seconds = "source,target,cost_s,reverse_cost_s\n1,2,5,5\n2,3,-4,4";
    assert_reads(&weighing("cost_s"), seconds, "1 2 5; 2 1 5; 3 2 4", "");
    assert_reads(&weighing("cost_s"), "source,target,cost_s\n2,3,-4", "2 3 -4", "pgRouting");
    let (_, warnings) = Reader::new()
        .parse_system(b"begin\n1 2 integer\n1 1\nend\nincidence\nstrict_rows 1")
        .unwrap();
    assert_eq!(warnings, ["line 6: the option `strict_rows` is not known, and is skipped"]);
}
