(** The paper's own constants: epsilon = 1/2. *)
From mathcomp Require Import all_ssreflect zify.
From LowDiam Require Import Rules Decomposition Invariants Run Colors.

Section Paper.
Context (G : setting).
Hypotheses (wf : well_formed G) (half : default_epsilon G).
Local Notation b := (bits G).
Local Notation n := (size (vertices G)).

Theorem paper_steps : step_count G = 2 * b ^ 2.
Proof. exact: default_steps. Qed.

(** floor (log2 n) + 1 colours leave nothing over. *)
Theorem paper_colors c S : left_over G c S -> n < 2 ^ c -> S = [::].
Proof. exact: left_over_default. Qed.

Variable R : run G.
Hypothesis legal : legal_run R.

(** Theorem 2.1, apart from its round count. *)
Theorem paper_clustering :
  let kept := clustered R in
  [/\ subseq kept (vertices G),
      n <= 2 * size kept,
      forall u, u \in kept -> exists! r, r \in roots_of (final_forest R) /\ connected kept u r
    & forall u v, connected kept u v -> within kept (8 * b ^ 3) u v].
Proof.
split; [exact: living_inside (final_invariants wf legal) | | exact: one_terminal |].
  by have := coverage wf legal; case: half => -> ->; rewrite mul1n.
have -> : 8 * b ^ 3 = 4 * step_count G * b by rewrite paper_steps; lia.
exact: component_diameter.
Qed.

Theorem paper_three_fifths : 3 * n <= 5 * size (clustered R).
Proof. exact: three_fifths. Qed.

End Paper.
