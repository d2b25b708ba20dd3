//! What browsers put on the clipboard.

use super::{described, read, sure, with_prose};

const ARRAY: &str = "n; a[n]; where; 1 <= n <= 2*10^5; 0 <= a <= 10^9";

#[test]
fn each_way_to_copy_a_formula_gives_the_same_description() {
    let formulas = [
        ["n", "1≤n≤2⋅105", "a1,a2,…,an", "0≤ai≤109"],
        ["n\n", "1≤n≤2⋅105\n", "a1,a2,…,an\n", "0≤ai≤109\n"],
        ["𝑛\n", "1≤𝑛≤2⋅105\n", "𝑎1,𝑎2,…,𝑎𝑛\n", "0≤𝑎𝑖≤109\n"],
        ["n", "1 ≤ n ≤ 2·105", "a1, a2, ..., an", "0 ≤ ai ≤ 109"],
        ["n", "1 <= n <= 2*10⁵", "a₁, a₂, …, aₙ", "0 <= aᵢ <= 10⁹"],
        ["nn", "1≤n≤2⋅1051≤n≤2⋅105", "a1,a2,…,ana1,a2,…,an", "0≤ai≤1090≤ai≤109"],
        [
            "nnn",
            r"1≤n≤2⋅1051 \le n \le 2 \cdot 10^51≤n≤2⋅105",
            r"a1,…,ana_1, \ldots, a_na1,…,an",
            r"0≤ai≤1090 \le a_i \le 10^{9}0≤ai≤109",
        ],
        [
            "n\n𝑛\n",
            "1≤n≤2⋅105\n1\n≤\n𝑛\n≤\n2\n⋅\n10\n5\n",
            "a1,…,an\n𝑎\n1\n,\n…\n,\n𝑎\n𝑛\n",
            "0≤ai≤109\n0\n≤\n𝑎\n𝑖\n≤\n10\n9\n",
        ],
        [
            "n",
            "1≤n≤2⋅10 \n5\n ",
            "a \n1\n\u{200B}\n ,…,a \nn\n\u{200B}\n ",
            "0≤a \ni\n\u{200B}\n ≤10 \n9\n ",
        ],
    ];
    for [n, range, list, values] in formulas {
        let input = format!(
            "The first line contains an integer {n} ({range}).\n\nThe second line contains {n} integers {list} ({values})."
        );
        assert_eq!(sure(&with_prose(&input, "2 / 11 11")), ARRAY, "{range}");
    }
}

#[test]
fn a_format_block_with_a_symbol_to_a_line() {
    let page = "Constraints\n1\n≤\n𝑛\n≤\n2\n×\n10\n5\n1≤n≤2×10 \n5\n \n0\n≤\n𝑎\n𝑖\n≤\n10\n9\n0≤a \ni\n\u{200B}\n ≤10 \n9\n \n\
        Input\nIt has this format:\n\n𝑛\nn\n𝑎\n1\na \n1\n\u{200B}\n  \n…\n… \n𝑎\n𝑛\na \nn\n\u{200B}\n \nOutput\nPrint it.\n\
        Sample Input 1\nCopy\n2\n1 1\nSample Output 1\nCopy\n1\n1\n2\n2 of them are equal, as one can see.\n";
    assert_eq!(sure(page), ARRAY);
    let sample = &read(page).samples[0];
    assert_eq!((&*sample.input, sample.answer.as_deref()), ("2\n1 1\n", Some("1\n1\n")));
}

#[test]
fn a_lost_exponent_is_restored_with_a_note_or_a_doubt() {
    let page = |limit: &str| {
        with_prose(&format!("The only line contains an integer x (1 ≤ x {limit})."), "2")
    };
    assert_eq!(
        read(&page("≤ 1018")).described.notes,
        ["the copy has lost its exponents; read 1018 as 10^18"]
    );
    for (limit, read) in
        [("≤ 1000", "<= 1000"), ("≤ 100", "<= 100"), ("< 230", "< 2^30"), ("≤ 250", "<= 250")]
    {
        assert_eq!(sure(&page(limit)), format!("x; where; 1 <= x {read}"));
    }
    assert_eq!(
        described(&page("≤ 220")).1,
        ["the copy has lost its exponents, so 220 may be 2^20"]
    );
    // A page that has exponents has lost none.
    assert_eq!(sure(&page("≤ 105, x ≤ 10^3")), "x; where; 1 <= x <= 105; x <= 10^3");
}
