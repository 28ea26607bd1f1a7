//! The tables that go with a network, and files that are too large to read.

use std::time::{Duration, Instant};

use itertools::Itertools;
use tropath::io::{Format, Missing, Reader, parse_dimacs};
use tropath::prelude::*;
use tropath::{Error, limits};

use crate::exports::assert_reads;
use crate::formats::mangled;
use crate::support::{assert_error, for_all, integer, network, parse};

/// One table as different programs save it.
fn savings(rows: &[&[&str]]) -> Vec<String> {
    let joined = |gap: &str| rows.iter().map(|row| row.join(gap)).join("\n");
    let quoted = |gap: &str| {
        rows.iter().map(|row| row.iter().map(|cell| format!("\"{cell}\"")).join(gap)).join("\n")
    };
    let indexed = |gap: &str| {
        let index =
            |place: usize| place.checked_sub(1).map_or(String::new(), |row| row.to_string());
        rows.iter().enumerate().map(|(place, row)| index(place) + gap + &row.join(gap)).join("\n")
    };
    let mut texts = vec![quoted(" "), format!("| {} |", joined(" | ").replace('\n', " |\n| "))];
    for gap in [",", ";", "\t"] {
        texts.extend([
            joined(gap),
            quoted(gap),
            indexed(gap),
            format!("Survey, 2024\n\n{}", joined(gap)),
        ]);
    }
    texts
}

fn with_flow(name: &str, flow: &str) -> Reader {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, flow).unwrap();
    Reader::new().with_weight("cost").with_flow(path)
}

const ROAD: &str = "<END OF METADATA>\n1 2 9 9 1 ;";

#[test]
fn a_blank_cell_shifts_no_flow() {
    let rows: [&[&str]; 2] =
        [&["from", "to", "volume", "cost", "speed"], &["1", "2", "", "1.5", "50"]];
    let tagged = "<END OF METADATA>\n~\tfrom\tto\tvolume\tcost\tspeed\t;\n\t1\t2\t\t1.5\t50\t;";
    let published = "From \tTo \tVolume \tCapacity \tCost \n1 \t2 \t7 \t1.5 ";
    for flow in savings(&rows).iter().map(String::as_str).chain([
        tagged,
        published,
        "u,v,flow,cost (h)\n1.0,2.0,7.0,1.5",
    ]) {
        assert_reads(&with_flow("blank.flow", flow), ROAD, "1 2 3/2", "");
    }
    let blank_capacity = "<END OF METADATA>\n~\tfrom\tto\tcapacity\tlength\tfree flow time\tb\t;\n\t1\t2\t\t3\t7\t0.15\t;";
    assert_reads(&Reader::new(), blank_capacity, "1 2 7", "");
}

#[test]
fn an_error_in_a_flow_names_its_file_and_line() {
    for (flow, message) in [
        ("Title\nfrom,to,volume,cost\n1,2,3,", "bad.flow: line 3: expected a weight in column 4"),
        ("from,to,volume,cost\n1,2,3,slow", "bad.flow: line 2: expected a number"),
        ("from to volume cost speed\n1 2 1.5 50", "bad.flow: line 2: expected 5 cells"),
        (
            "<END OF METADATA>\nfrom to volume cost speed\n1 2 1.5 50",
            "bad.flow: line 3: expected 5 fields",
        ),
    ] {
        assert_error(with_flow("bad.flow", flow).parse(ROAD.as_bytes()), message);
    }
}

#[test]
fn a_timetable_is_read_like_any_table() {
    let expected = vec![(integer(0), parse("x=1")), (integer(2), parse("x=5/2"))];
    let rows: [&[&str]; 3] = [&["Time (h)", "note", "x"], &["0", "", "1"], &["2", "jam", "2.5"]];
    let others = [
        "Travel time survey\nTime (h) x\n0 1\n2 2.5",
        "# time,x\n0,1\n2,2.5",
        "time\t\tx\n0\t\t1\n2\t2.5",
    ];
    for text in savings(&rows).iter().map(String::as_str).chain(others) {
        let reading = Reader::new().timetable(text.as_bytes()).expect(text);
        assert_eq!(reading.warnings(), [""; 0], "{text}");
        assert_eq!(reading.into_value(), expected, "{text}");
    }
    assert_error(
        Reader::new().timetable(b"time,x\n0,1\n2,"),
        "line 3: expected a number, found nothing, in the column `x`",
    );
    let damaged = Reader::new().timetable(b"time,x\n#N/A,1\n2,2").unwrap();
    assert!(damaged.warnings()[0].starts_with("line 2: this is skipped as a comment"));
    assert_error(Reader::new().timetable(b"0,1\ntime,x\n2,2"), "line 1: this looks like a row");
}

#[test]
fn coordinates_are_read_like_any_table() {
    let expected = vec![("1".to_owned(), [0.0, 0.0]), ("2".to_owned(), [1.0, 0.0])];
    let rows: [&[&str]; 3] =
        [&["name", "node_id", "x_coord", "y_coord"], &["", "1", "0", "0"], &["", "2", "1", "0"]];
    for text in savings(&rows).iter().map(String::as_str).chain(["1 0 0\n2 1 0", "1,0,0\n2,1,0"]) {
        assert_eq!(
            Reader::new().parse_coordinates(text.as_bytes()),
            Ok(expected.clone()),
            "{text}"
        );
    }
    let named = b"name,node_id,x,y\nMill,1,0,0\nBridge,2.0,1,0";
    assert_eq!(Reader::new().coordinates(named, &network("1 2 5")).unwrap().into_value(), expected);
    let graphml = include_bytes!("../data/tools/osmnx.graphml");
    let places = Reader::new().parse_coordinates(graphml).unwrap();
    assert_eq!(places[1], ("2".to_owned(), [2.0, 2.0]));
    assert_eq!(Reader::new().network(graphml).unwrap().coordinates(), places);
}

#[test]
fn a_line_and_the_isolated_nodes_are_limited() {
    let limit = format!("exceeds the limit of {}", limits::LINE);
    let long = |piece: &str| piece.repeat(limits::LINE / piece.len() + 1);
    assert_error(Reader::new().system((long("x+") + "x <= 1").as_bytes()), &limit);
    for text in [
        format!("a b {}", long("7")),
        long("a") + " b 1",
        format!("from,to,weight\na,b,1{}", long(",")),
    ] {
        assert_error(Reader::new().parse(text.as_bytes()), &limit);
    }
    assert_error(Reader::new().parse(format!("a,b{}", ",{".repeat(100_000)).as_bytes()), "line 1");
    assert_error(parse_dimacs("p sp 30000000 0"), "on no arc exceeds the limit");
    for text in [
        "%%MatrixMarket matrix coordinate real general\n30000000 30000000 0",
        "<NUMBER OF NODES> 30000000\n1 2 1 1 1 ;",
    ] {
        assert_error(Reader::new().parse(text.as_bytes()), "on no arc exceeds the limit");
    }
}

#[test]
fn every_reader_stops_soon() {
    type Read = fn(&Reader, &[u8]) -> tropath::Result<()>;
    let as_network: Read = |reader, bytes| reader.network(bytes).map(drop);
    let edge = "<edge source='a' target='a'/>";
    let cases: [(&str, &str, Read); 8] = [
        ("", "a b 1\n", as_network),
        ("from,to,weight\n", "a,b,1\n", as_network),
        ("<END OF METADATA>\n", "1 2 3 4 5 ;\n", as_network),
        ("p sp 2 9\n", "a 1 2 3\n", as_network),
        ("<graphml><graph>", edge, as_network),
        ("", "x + y <= 1\n", |reader, bytes| reader.system(bytes).map(drop)),
        ("time,x\n", "1,2\n", |reader, bytes| reader.timetable(bytes).map(drop)),
        ("node,x,y\n", "1,2,3\n", |reader, bytes| reader.parse_coordinates(bytes).map(drop)),
    ];
    for (start, row, read) in cases {
        let text = start.to_owned() + &row.repeat(2_000_000);
        let reader =
            Reader::new().with_control(Control::new().with_timeout(Duration::from_millis(50)));
        let began = Instant::now();
        assert_eq!(read(&reader, text.as_bytes()), Err(Error::Stopped), "{row}");
        // Generous, since other tests run meanwhile.
        assert!(began.elapsed() < Duration::from_secs(3), "{row}");
    }
}

#[test]
fn no_option_or_table_makes_a_reader_panic() {
    let formats = [Format::Text, Format::Csv, Format::Matrix, Format::Tntp, Format::GraphMl];
    let readers = [
        Reader::new().with_missing(Missing::Skip).with_weight("weight - r").without_zeros(),
        Reader::new().with_missing(parse("1")).with_from_column("A").with_encoding("latin2"),
    ];
    let readers = readers
        .into_iter()
        .chain(formats.map(|format| Reader::new().with_format(format)))
        .collect_vec();
    for_all(1500, mangled(), |text| {
        for reader in &readers {
            if let Ok(network) = reader.parse(text.as_bytes()) {
                assert_eq!(network.to_string().parse(), Ok(network));
            }
        }
        if let Ok(path) = Reader::new().parse_timetable(format!("time,A,B\n{text}").as_bytes()) {
            assert!(path.iter().map(|(_, point)| point.iter().len()).all_equal());
        }
        if let Ok(places) = Reader::new().parse_coordinates(text.replace("A,B", "x,y").as_bytes()) {
            assert!(places.iter().map(|(name, _)| name).all_unique());
        }
    });
}
