//! Dense square matrices: their entries, their sum and their text. Products and stars are in `closure`.

use std::fmt;
use std::ops::{Index, IndexMut};

use itertools::Itertools;

use super::NodeId;
use crate::algebra::{Bottleneck, MaxPlus, MinPlus, Semiring};
use crate::control::Pace;
use crate::{Control, Error, Result, limits};

/// A dense square matrix, indexed by `(row, column)` from 0, or by two [`NodeId`]s.
///
/// Over a semiring `+` is `⊕`, and `*` is `⊙`. The operators panic where their methods, such as
/// [`odot`](Self::odot), give an error.
///
/// ```
/// use tropath::algebra::MinPlus::{Finite, Infinity};
/// use tropath::graph::Matrix;
///
/// let d = Matrix::from_rows([[Infinity, Finite(2)], [Finite(3), Infinity]])?;
/// assert_eq!(d.power(2)?[(0, 0)], Finite(5));
/// assert_eq!(&d + &d * &d, Matrix::from_rows([[5, 2], [3, 5]])?.map(|&entry| Finite(entry)));
/// assert_eq!(&d * vec![Finite(0), Finite(1)], [Finite(3), Finite(3)]);
/// # Ok::<(), tropath::Error>(())
/// ```
#[derive(Debug, Clone, PartialEq, Eq, Hash)]
pub struct Matrix<S> {
    size: usize,
    entries: Vec<S>,
}

impl<S> Matrix<S> {
    /// The matrix whose entry `(u, v)` is `entry(u, v)`.
    ///
    /// # Errors
    ///
    /// If `size` exceeds [`MATRIX_ROWS`](limits::MATRIX_ROWS).
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let matrix = Matrix::from_fn(2, |row, column| 10 * row + column)?;
    /// assert_eq!(matrix.entries(), [0, 1, 10, 11]);
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn from_fn(size: usize, entry: impl FnMut(usize, usize) -> S) -> Result<Self> {
        Self::from_fn_with(size, entry, &Control::new())
    }

    /// Just filling the largest matrix takes a second, so it can be stopped.
    pub(crate) fn from_fn_with(
        size: usize,
        mut entry: impl FnMut(usize, usize) -> S,
        control: &Control,
    ) -> Result<Self> {
        Self::check_size(size)?;
        let mut entries = Vec::with_capacity(size * size);
        let mut pace = Pace::new(control);
        for row in 0..size {
            pace.advance(size)?;
            entries.extend((0..size).map(|column| entry(row, column)));
        }
        Ok(Self { size, entries })
    }

    /// The matrix with these rows.
    ///
    /// # Errors
    ///
    /// If it is not square, or has more than [`MATRIX_ROWS`](limits::MATRIX_ROWS) rows.
    pub fn from_rows(rows: impl IntoIterator<Item = impl IntoIterator<Item = S>>) -> Result<Self> {
        let rows: Vec<Vec<S>> = rows.into_iter().map(Vec::from_iter).collect();
        let size = rows.len();
        Self::check_size(size)?;
        if let Some(row) = rows.iter().find(|row| row.len() != size) {
            let found = row.len();
            return Err(Error::invalid(format!(
                "expected {size} entries in each row, found {found}"
            )));
        }
        Ok(Self { size, entries: rows.into_iter().flatten().collect() })
    }

    pub(crate) fn check_size(size: usize) -> Result<()> {
        limits::check("the number of rows of a dense matrix", size, limits::MATRIX_ROWS)
    }

    /// The matrix with these entries, row by row.
    pub(crate) fn from_entries(size: usize, entries: Vec<S>) -> Self {
        debug_assert_eq!(entries.len(), size * size);
        Self { size, entries }
    }

    /// The number of rows, which is also the number of columns.
    pub fn size(&self) -> usize {
        self.size
    }

    /// All entries, row by row.
    pub fn entries(&self) -> &[S] {
        &self.entries
    }

    pub(crate) fn entries_mut(&mut self) -> &mut [S] {
        &mut self.entries
    }

    /// The rows.
    pub fn rows(&self) -> impl ExactSizeIterator<Item = &[S]> {
        self.entries.chunks(self.size.max(1))
    }

    /// The entry in this row and column, if there is one.
    pub fn get(&self, row: usize, column: usize) -> Option<&S> {
        (row < self.size && column < self.size).then(|| &self[(row, column)])
    }

    /// The matrix of references to these entries.
    pub(crate) fn borrowed(&self) -> Matrix<&S> {
        Matrix { size: self.size, entries: self.entries.iter().collect() }
    }

    /// Applies `f` to each entry.
    pub fn map<T>(&self, f: impl FnMut(&S) -> T) -> Matrix<T> {
        Matrix { size: self.size, entries: self.entries.iter().map(f).collect() }
    }

    /// Applies `f` to each entry.
    ///
    /// # Errors
    ///
    /// The first that `f` returns.
    pub fn try_map<T, E>(&self, f: impl FnMut(&S) -> Result<T, E>) -> Result<Matrix<T>, E> {
        Ok(Matrix { size: self.size, entries: self.entries.iter().map(f).try_collect()? })
    }

    /// The matrix with its rows as columns, which is that of the reversed graph.
    #[must_use]
    pub fn transpose(&self) -> Self
    where
        S: Clone,
    {
        let column = |v: usize| self.rows().map(move |row| row[v].clone());
        Self { size: self.size, entries: (0..self.size).flat_map(column).collect() }
    }

    pub(crate) fn check_vector<T>(&self, vector: &[T]) -> Result<()> {
        if vector.len() == self.size {
            return Ok(());
        }
        let (rows, entries) = (self.size, vector.len());
        Err(Error::invalid(format!("the matrix has {rows} rows, and the vector {entries} entries")))
    }

    fn agrees(&self, other: &Self, close: impl Fn(&S, &S) -> bool) -> bool {
        self.size == other.size && self.entries.iter().zip(&other.entries).all(|(a, b)| close(a, b))
    }
}

approx_by_parts!(Matrix);

impl<S: Semiring> Matrix<S> {
    /// The matrix of a graph without arcs.
    ///
    /// # Errors
    ///
    /// If `size` exceeds [`MATRIX_ROWS`](limits::MATRIX_ROWS).
    pub fn zero(size: usize) -> Result<Self> {
        Self::from_fn(size, |_, _| S::zero())
    }

    /// The identity I, with `one()` on the diagonal.
    ///
    /// # Errors
    ///
    /// If `size` exceeds [`MATRIX_ROWS`](limits::MATRIX_ROWS).
    pub fn identity(size: usize) -> Result<Self> {
        Self::from_fn(size, |u, v| if u == v { S::one() } else { S::zero() })
    }

    /// `self ⊕ other`, entry by entry.
    ///
    /// # Errors
    ///
    /// If the sizes differ.
    ///
    /// ```
    /// use tropath::prelude::*;
    ///
    /// let threes = Matrix::from_fn(2, |_, _| MinPlus::Finite(3))?;
    /// assert_eq!(threes.oplus(&Matrix::identity(2)?)?.to_string(), "0  3\n3  0\n");
    /// # Ok::<(), tropath::Error>(())
    /// ```
    pub fn oplus(&self, other: &Self) -> Result<Self> {
        self.check_same_size(other)?;
        Self::from_fn(self.size, |u, v| self[(u, v)].oplus(&other[(u, v)]))
    }

    pub(crate) fn check_overflow(&self) -> Result<()> {
        if self.entries.iter().any(S::has_overflow) { Err(Error::Overflow) } else { Ok(()) }
    }

    pub(crate) fn check_same_size(&self, other: &Self) -> Result<()> {
        if self.size == other.size {
            return Ok(());
        }
        Err(Error::invalid(format!("the matrices have {} and {} rows", self.size, other.size)))
    }
}

impl<S> Index<(usize, usize)> for Matrix<S> {
    type Output = S;

    #[inline]
    fn index(&self, (row, column): (usize, usize)) -> &S {
        &self.entries[row * self.size..][..self.size][column]
    }
}

impl<S> Index<(NodeId, NodeId)> for Matrix<S> {
    type Output = S;

    fn index(&self, (from, to): (NodeId, NodeId)) -> &S {
        &self[(from.index(), to.index())]
    }
}

impl<S> IndexMut<(usize, usize)> for Matrix<S> {
    #[inline]
    fn index_mut(&mut self, (row, column): (usize, usize)) -> &mut S {
        &mut self.entries[row * self.size..][..self.size][column]
    }
}

impl<W: fmt::Display> Matrix<MaxPlus<W>> {
    /// The matrix as users of (max,+) write it, with `-inf` for no path.
    pub fn display(&self) -> impl fmt::Display {
        self.borrowed().map(|&entry| entry.display())
    }
}

impl<C: fmt::Display> Matrix<MinPlus<Bottleneck<C>>> {
    /// The matrix as users of (max,min) write it, with `0` for no path.
    pub fn display(&self) -> impl fmt::Display {
        self.borrowed().map(|&entry| entry.display())
    }
}

/// A row a line, in aligned columns.
impl<S: fmt::Display> fmt::Display for Matrix<S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let cells = self.map(|entry| match (f.alternate(), f.precision()) {
            (false, None) => format!("{entry}"),
            (true, None) => format!("{entry:#}"),
            (false, Some(places)) => format!("{entry:.places$}"),
            (true, Some(places)) => format!("{entry:#.places$}"),
        });
        let length = |cell: &String| cell.chars().count();
        let width = |v| cells.rows().map(|row| length(&row[v])).max().unwrap_or(0);
        let widths: Vec<usize> = (0..self.size).map(width).collect();
        for row in cells.rows() {
            let padded =
                |(cell, width): (&String, &usize)| cell.clone() + &" ".repeat(width - length(cell));
            writeln!(f, "{}", row.iter().zip(&widths).map(padded).join("  ").trim_end())?;
        }
        Ok(())
    }
}
