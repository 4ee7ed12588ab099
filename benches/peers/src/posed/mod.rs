//! Questions posed at random on real graphs.

mod draws;
pub mod graphs;
mod on_dags;
mod on_mines;
mod on_roads;
pub mod population;
mod question;
