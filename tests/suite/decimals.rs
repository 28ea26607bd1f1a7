//! Numbers as decimals: exact where the input has them, and rounded on request.

use proptest::prelude::*;
use tropath::algebra::Real;
use tropath::num_traits::Signed;
use tropath::number::{BigInt, decimal_or_fraction, parse_rational, shown};
use tropath::prelude::*;

#[cfg(feature = "cli")]
use crate::cli::{answer, run};
use crate::support::{Tally, for_all, parse};

#[test]
fn each_notation_reads_back_as_the_number_or_the_nearest_decimal() {
    let (exact, rounded) = (Tally::default(), Tally::default());
    let numerator = prop_oneof![3 => -2000..2000_i128, 1 => any::<i128>()];
    let denominator = (0..34_u32, 0..6_u32, prop_oneof![3 => Just(1_u32), 1 => Just(3)]);
    for_all(2000, (numerator, denominator, 0..40_usize), |(top, (twos, fives, rest), places)| {
        let bottom = BigInt::from(2).pow(twos) * BigInt::from(5).pow(fives) * rest;
        let value = Rational::new(top.into(), bottom);
        let unit = Rational::from(BigInt::from(10).pow(places as u32));
        let fits = (&value * &unit).is_integer();

        assert_eq!(format!("{:#}", shown(&value)), decimal_or_fraction(&value));
        let whole = format!("{:#.places$}", shown(&value));
        assert_eq!((parse_rational(&whole), whole.contains('/')), (Ok(value.clone()), !fits));
        let near = format!("{:.places$}", shown(&value));
        assert_eq!(parse_rational(&near), Ok((&value * &unit).round() / unit));
        if fits {
            assert_eq!(near, whole);
        } else {
            assert_eq!(near.split_once('.').map_or(0, |(_, part)| part.len()), places);
            assert_eq!(near.starts_with('-'), value.is_negative());
        }
        exact.add(fits && !value.is_integer());
        rounded.add(!fits);
    });
    exact.assert_at_least(400);
    rounded.assert_at_least(400);
}

#[test]
fn a_precision_reaches_every_number_and_cuts_no_word() {
    let network: Network = parse("north south 1/3 + rain\nrain in [0, 2/3]");
    let (matrix, domain) = network.star(&Control::new()).unwrap().into_parts();
    assert_eq!(format!("{matrix:.1}{domain:.1}"), "0    0.3+rain\ninf  0\n0 <= rain <= 0.7");
    assert_eq!(format!("{:.1}", MinPlus::<Real>::Infinity), "inf");
}

/// Each shows some number of the network, or a sum of them.
#[cfg(feature = "cli")]
const COMMANDS: [&str; 12] = [
    "distances - -t a",
    "distances - -t a --paths --at x=2",
    "regions - -t a",
    "regions - -t a --at x=2",
    "regions -",
    "regions - --at x=2",
    "trees - -t a",
    "trees - -t a --nth 1",
    "routes - -s c -t a",
    "routes - -s c -t a --regret",
    "domain -",
    "star -",
];

#[cfg(feature = "cli")]
#[test]
fn decimals_in_the_input_are_decimals_in_text() {
    let chain = "a b 1.5\nb c 2.25";
    assert_eq!(answer("distances - -t c", chain), "a  3.75\nb  2.25\nc  0\n");
    assert!(answer("distances - -t c --format json", chain).contains(r#""15/4""#));
    assert_eq!(answer("distances - -t c", "a b 3/2\nb c 9/4"), "a  15/4\nb  9/4\nc  0\n");

    // One of its trees has an empty cell.
    let network = "b a x\nc b 2.25\nd b 3.5\nc a 5.5\nd a 4.75\nx in [0.5, 8.5]";
    for command in COMMANDS {
        let text = answer(command, network);
        assert!(text.contains(".5") || text.contains(".25"), "{command}: {text}");
        assert!(!text.contains('/'), "{command}: {text}");
    }
    assert!(answer("feasible - --maximize x", "x <= 1.25").contains("optimum: 1.25"));
    assert_eq!(answer("volume -", "0 <= x <= 1.25"), "1.25\n");
    assert!(answer("curve min(x,1.25)", "").contains("x <= 1.25"));
    // A third has no decimal.
    assert!(answer("regions - -t t", "s t 3*x\ns t 0.1").contains("x >= 1/30"));
}

#[cfg(feature = "cli")]
#[test]
fn digits_round_text_and_say_so() {
    const NOTICE: &str = "Numbers are rounded to 2 decimal places.\n";
    let network = "b a x\nc b 7/3\nd b 10/3\nc a 17/3\nd a 14/3\nx in [1/3, 25/3]";
    for command in COMMANDS {
        let text = answer(&format!("{command} --digits 2"), network);
        assert!(text.starts_with(NOTICE) && text.matches(NOTICE).count() == 1, "{command}: {text}");
        assert!(text.contains(".33") && !text.contains('/'), "{command}: {text}");
    }
    assert_eq!(answer("volume - --digits 2", "0 <= 3*x <= 2"), format!("{NOTICE}0.67\n"));

    for command in ["distances - -t a --format json", "regions - -t a --count"] {
        let run = run(&format!("{command} --digits 2"), network);
        assert_eq!((run.status, run.output), (0, answer(command, network)));
        assert!(run.errors.starts_with("warning: --digits"), "{command}");
    }
}
