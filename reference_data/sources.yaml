format: 1
sources:
  von-wahl-2021:
    short: von Wahl (2021)
    citation: >-
      H. von Wahl. Unfitted Finite Elements for Fluid-Rigid Body Interaction Problems.
      Dissertation, Otto-von-Guericke-Universität Magdeburg, 2021.
  von-wahl-et-al-2019:
    short: von Wahl et al. (2019)
    citation: >-
      H. von Wahl, T. Richter, C. Lehrenfeld, J. Heiland and P. Minakowski. Numerical benchmarking
      of fluid-rigid body interactions. Computers & Fluids 193, 104290, 2019. Quoted from
      von Wahl (2021).
    doi: 10.1016/j.compfluid.2019.104290
  schaefer-turek-1996:
    short: Schäfer and Turek (1996)
    citation: >-
      M. Schäfer and S. Turek. Benchmark computations of laminar flow around a cylinder. Notes on
      Numerical Fluid Mechanics, Vieweg, 1996, pp. 547–566. Quoted second-hand.
    doi: 10.1007/978-3-322-89849-4_39
  nabh:
    short: Nabh
    citation: >-
      Nabh's values for the 2D-1 benchmark, quoted second-hand. Table 7.2 of von Wahl (2021) prints
      them rounded, and takes them from featflow.de.
  john-2004:
    short: John (2004)
    citation: V. John's values of 2004 for the 2D-3 benchmark, quoted second-hand.
  featflow:
    short: FeatFlow
    citation: >-
      The results of FeatFlow (TU Dortmund) for the 2D-2 benchmark on its mesh level 6, quoted
      second-hand.
  von-wahl-et-al-2021:
    short: von Wahl et al. (2021)
    citation: >-
      H. von Wahl, T. Richter, S. Frei and T. Hagemeier. Falling balls in a viscous fluid with
      contact: Comparing numerical simulations with experimental data. Physics of Fluids 33, 033304,
      2021. Quoted from von Wahl (2021).
    doi: 10.1063/5.0037971
  hagemeier-et-al-2021:
    short: Hagemeier et al. (2021)
    citation: >-
      T. Hagemeier, D. Thévenin and T. Richter. Settling of spherical particles in the transitional
      regime. International Journal of Multiphase Flow 138, 103589, 2021. Quoted from Table 6.7 of
      von Wahl (2021). The trajectories, doi:10.17632/mf27c92nc3.1, are not part of cutbench.
    doi: 10.1016/j.ijmultiphaseflow.2021.103589
  von-wahl-richter-2023:
    short: von Wahl and Richter (2023)
    citation: >-
      The data of H. von Wahl and T. Richter, SIAM Journal on Numerical Analysis, 2023. Quoted
      second-hand.
  ten-cate-2002:
    short: ten Cate et al. (2002)
    citation: >-
      ten Cate, Nieuwstad, Derksen and Van den Akker. Physics of Fluids 14, 4012, 2002. Quoted
      second-hand.
  braack-richter-2006:
    short: Braack and Richter (2006)
    citation: >-
      M. Braack and T. Richter. Computers & Fluids 35(4), 372–392, 2006. Quoted second-hand.
    doi: 10.1016/j.compfluid.2005.02.001
  schott-2017:
    short: Schott (2017)
    citation: >-
      B. Schott. Stabilized Cut Finite Element Methods for Complex Interface Coupled Flow Problems.
      Dissertation, Technische Universität München, 2017.
  winter-2020:
    short: Winter (2020)
    citation: >-
      M. E. Winter. Weak Imposition of the General Navier Condition for Cut Finite Elements with
      Application to Wetting Processes. Dissertation, Technische Universität München, 2020.
  anselmann-bause:
    short: Anselmann and Bause
    citation: >-
      M. Anselmann and M. Bause. CutFEM and ghost stabilization techniques for higher order
      space-time discretizations of the Navier–Stokes equations. An undated preprint.
  brenner-1961:
    short: Brenner (1961)
    citation: H. Brenner's series of 1961 for a sphere that moves towards a plane wall, quoted second-hand.
  gondret-2002:
    short: Gondret et al. (2002)
    citation: >-
      Gondret, Lance and Petit. Physics of Fluids 14, 643, 2002. Quoted second-hand, from the
      trajectories that the PARTIES project distributes.
  sangani-acrivos-1982:
    short: Sangani and Acrivos (1982)
    citation: Sangani and Acrivos's drag of a square array of cylinders, of 1982. Quoted second-hand.
  zick-homsy-1982:
    short: Zick and Homsy (1982)
    citation: >-
      Zick and Homsy's drag of a simple cubic array of spheres, of 1982. Quoted second-hand, from
      Basilisk's tests.
  hysing-2009:
    short: Hysing et al. (2009)
    citation: >-
      Hysing et al. International Journal for Numerical Methods in Fluids 60, 1259, 2009. Derived from the
      finest series of the three groups, which FeatFlow distributes.
  gruending-2020:
    short: Gründing et al. (2020)
    citation: >-
      Gründing et al. Applied Mathematical Modelling, 2020. Read from the plot of one code's curve that
      the BoSSS project distributes.
    doi: 10.1016/j.apm.2020.04.020
