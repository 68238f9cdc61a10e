(** The invariants, the clustering theorem and its corollary, for epsilon = p/q. *)
From mathcomp Require Import all_ssreflect.
From LowDiam Require Import Rules Decomposition Paths Invariants Run Existence Colors.

Section Clustering.
Context (G : setting).
Hypothesis wf : well_formed G.
Local Notation b := (bits G).
Local Notation t := (step_count G).
Local Notation p := (epsilon_num G).
Local Notation q := (epsilon_den G).
Local Notation n := (size (vertices G)).

Theorem legal_run_exists : exists R : run G, legal_run R.
Proof. by eexists; apply: first_run_legal. Qed.

(** So no choice of proposals can lead a phase to a dead end. *)
Theorem legal_step_exists i (F : forest G) : exists ps F', legal_step i F ps F'.
Proof. by do 2!eexists; apply: first_step_legal. Qed.

Theorem decomposition_exists c : exists S, left_over G c S.
Proof. exact: some_left_over. Qed.

Theorem decomposition_well_formed c S : left_over G c S -> well_formed (induced G S).
Proof. exact: left_over_well_formed. Qed.

(** The nodes without a colour shrink at least as fast as m -> floor (epsilon * m). *)
Theorem decomposition_colors c S : left_over G c S -> size S <= iter c (fun m => p * m %/ q) n.
Proof. exact: left_over_size. Qed.

Variable R : run G.
Hypothesis legal : legal_run R.
Local Notation V i := (living (state_at R i)).
Local Notation Q i := (terminals (state_at R i)).
Let holds {i} := run_invariants (i := i) wf legal.

(** So the sizes below count distinct nodes of the graph. *)
Theorem invariant_nodes i : i <= b -> subseq (Q i) (V i) /\ subseq (V i) (vertices G).
Proof. by case/holds. Qed.

Theorem invariant_ruling i u : i <= b -> u \in V i -> near_terminal (state_at R i) (2 * t * i) u.
Proof. by move/holds/ruling; apply. Qed.

Theorem invariant_separation i r s : i <= b -> r \in Q i -> s \in Q i -> connected (V i) r s ->
  forall k, k < i -> bit k r = bit k s.
Proof. by move/holds/separated; apply. Qed.

Theorem invariant_deletion i : i <= b -> (q * b - i * p) * n <= q * b * size (V i).
Proof. by move/holds/kept; rewrite mulnBl leq_subLR addnC. Qed.

Theorem invariant_deletion_sharp i : i <= b -> (q * b) ^ i * n <= (q * b + p) ^ i * size (V i).
Proof. by move/holds/kept_sharp. Qed.

Theorem clustering_nodes : clustered R = V b /\ roots_of (final_forest R) = Q b.
Proof. by rewrite /clustered /final_forest; case: b (some_bit wf). Qed.

Theorem theorem_one_terminal u : u \in clustered R ->
  exists! r, r \in roots_of (final_forest R) /\ connected (clustered R) u r.
Proof. exact: one_terminal. Qed.

(** The clusters are exactly the components of the clustered nodes. *)
Theorem theorem_components u v : u \in clustered R ->
  connected (clustered R) u v <-> v \in cluster R (root_of (final_forest R) u).
Proof. exact: cluster_is_component. Qed.

Theorem theorem_separated r s u v : u \in cluster R r -> v \in cluster R s -> adjacent u v -> r = s.
Proof. exact: clusters_apart. Qed.

Theorem theorem_radius r u : u \in cluster R r ->
  depth (final_forest R) u <= 2 * t * b /\ within (cluster R r) (2 * t * b) u r.
Proof.
move=> uC; split; last exact: cluster_radius.
by apply: final_depth => //; move: uC; rewrite mem_tree => /andP[].
Qed.

Theorem theorem_diameter r u v :
  u \in cluster R r -> v \in cluster R r -> within (cluster R r) (4 * t * b) u v.
Proof. exact: cluster_diameter. Qed.

Theorem theorem_connected r u v :
  u \in cluster R r -> v \in cluster R r -> connected (cluster R r) u v.
Proof. by move=> uC vC; eexists; apply: theorem_diameter. Qed.

Theorem theorem_coverage : (q - p) * n <= q * size (clustered R).
Proof. exact: coverage. Qed.

Theorem theorem_coverage_sharp : (q * b) ^ b * n <= (q * b + p) ^ b * size (clustered R).
Proof. exact: kept_sharp (final_invariants wf legal). Qed.

End Clustering.
