//! Files as people save them.

use proptest::prelude::*;
use tropath::io::{Format, Reader, decode, parse_system};
use tropath::prelude::*;

use crate::formats::mangled;
use crate::support::{assert_error, for_all, network};

fn read(text: &str) -> tropath::Result<Network> {
    Reader::new().parse(text.as_bytes())
}

/// The same text in other encodings, with other ends of lines, and with blank lines.
fn savings(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    let wide =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect();
    let latin = text.chars().map(|c| u8::try_from(c).ok()).collect::<Option<Vec<u8>>>();
    let lines = ["\r\n", "\r", "\n\n", "  \n"].map(|end| text.replace('\n', end).into_bytes());
    let unicode = [
        wide(&marked, u16::to_le_bytes),
        wide(&marked, u16::to_be_bytes),
        wide(text, u16::to_le_bytes),
        marked.into_bytes(),
        text.into(),
    ];
    unicode.into_iter().chain(lines).chain(latin).collect()
}

#[track_caller]
fn assert_all_read_as(expected: &str, texts: &[&str]) {
    for bytes in texts.iter().flat_map(|text| savings(text)) {
        assert_eq!(Reader::new().parse(&bytes), Ok(network(expected)), "{:?}", decode(&bytes));
    }
}

#[test]
fn tables_in_every_dialect_are_the_same_network() {
    assert_all_read_as(
        "Köln \"Bad Ems\" [1.5, inf]; \"Bad Ems\" t -2",
        &[
            "from,to,lower,upper\nKöln,Bad Ems,1.5,inf\nBad Ems,t,-2,-2\n",
            "Roads of 2024\n\nFROM,To,Lower,Upper\n# a comment\nKöln,Bad Ems,1.5,Inf\nBad Ems,t,−2,−2",
            "upper,note,target,lower,source\n∞,\"wet, slow\",\"Bad Ems\",3/2,\"Köln\"\n-2,,t,-2,Bad Ems\n",
            "from;to;lower;upper\nKöln;Bad Ems;1,5;inf\nBad Ems;t;-2,0;-2\n;;;\n",
            "from\tto\tlower\tupper\nKöln\tBad Ems\t1.5\tinf\nBad Ems\tt\t-2\t-2\n",
            "source, target, weight\nKöln, Bad Ems,\"[1.5, inf]\"\nBad Ems, t, -2\n",
            "# roads\nKöln\t\"Bad Ems\"\t[1.5, ∞]\n\"Bad Ems\" → t −2\n",
            "Roads of Germany\nfrom to weight\nKöln \"Bad Ems\" [1.5, Inf]\n\"Bad Ems\" t -2\n",
        ],
    );
    assert_all_read_as("東京 Αθήνα 2", &["from,to,weight\n東京,Αθήνα,2\n", "東京 Αθήνα 2\n"]);
}

#[test]
fn tntp_dimacs_and_matrices_survive_saving_too() {
    assert_all_read_as(
        "1 2 0.5; 2 1 3",
        &[
            "<NUMBER OF NODES> 2\n<END OF METADATA>\n~ é\n\t1\t2\t9\t9\t0.5\t;\n\t2\t1\t9\t9\t3\t;\n",
            "A title\n<Number of Nodes> 2\n~\tterm_node\tinit_node\tfree_flow_time\t;\n2 1 0,5 ;\n1 2 3 ;\n",
            "A title\nc é\np sp 2 2\na 1 2 0.5\nc between\na\t2\t1\t3\n",
            "# é\nmatrix\n0 0.5\n3 Inf\n",
            "A title\nMatrix\n0;0,5\n3;∞\n",
        ],
    );
    for text in [
        "# é\nx <= 3/2\n",
        "x ≤ 1.5\n",
        "A title\nH-representation\nbegin\n1 2 real\n1.5 −1\nend\n",
    ] {
        for bytes in savings(text) {
            let system = parse_system(&decode(&bytes).unwrap()).unwrap();
            assert!(system.to_string().ends_with(" <= 3/2"), "{system}");
        }
    }
}

#[test]
fn an_ambiguous_or_damaged_file_names_the_cause() {
    for (text, message) in [
        ("from,to,weight\na,b,1,5", "line 2: expected 3 cells, found 4"),
        ("from;to;weight\na;b;1.000\nb;c;2,5", "line 2: `1.000` is ambiguous"),
        ("from,to,weight\na,b,\"1,000\"", "line 2: `1,000` is ambiguous"),
        ("from,to,cost,time\na,b,1,2", "`cost` and `time` could each be `weight`"),
        ("from,to,weight\na,b,", "line 2: expected a weight in column 3"),
        ("from,to,weight\na,b,5km", "no units"),
        ("from,to,weight\n\n\"a,b,1\nb,c,2", "line 3: expected a closing quote"),
        ("from,to,lower,upper\na,b,3,1", "line 2: the interval [3, 1] is reversed"),
        ("from,to,weight\n#1,b,2", "could be a comment or an arc"),
        ("a,b,1\nfrom,to,weight\nb,c,2", "line 1: this looks like an arc"),
        ("a,b,1\nb,c,2,3", "line 2: expected 3 cells"),
        ("here,there,minutes\na,b,1", "line 1: this could be a header or an arc"),
        ("a b 1..5\nb c 2", "line 1"),
        ("a b\nb c 2", "line 1"),
        (
            "Roads of 2024\nfrom to weight\na b 1",
            "line 1: this looks like an arc, but stands above the header",
        ),
        ("Roads of 2024\na b 1", "line 1: this could be a title or an arc"),
        ("\nmy small graph\na b x", "line 2: this could be a title or an arc"),
        ("from,to,weight\n", "found no arc"),
        ("", "found no arc"),
    ] {
        assert_error(read(text), message);
    }
    assert_error(Reader::new().parse(b"\x1f\x8b\x08"), "compressed");
    assert_error(
        Reader::new().parse(b"\xef\xbb\xbfa b 1\nb \xff 2"),
        "line 2: the text is not valid UTF-8",
    );
    assert_error(Reader::new().with_format(Format::Dimacs).parse(b"a b 1"), "p sp");
    assert_error(Reader::new().read("no-such-file.csv"), "no-such-file.csv: ");
}

#[test]
fn the_reader_never_panics() {
    let bytes = prop_oneof![5 => mangled().prop_map(String::into_bytes), 1 => any::<Vec<u8>>()];
    for_all(6000, bytes, |bytes| {
        for reader in [Reader::new().without_zones(), Reader::new().with_format(Format::Csv)] {
            if let Ok(network) = reader.parse(&bytes) {
                assert_eq!(read(&network.to_string()), Ok(network));
            }
        }
    });
}
