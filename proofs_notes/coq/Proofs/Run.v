(** From the invariants to the clusters. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From LowDiam Require Import Rules Walks Counting Paths Phase Invariants.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma same_bits G (u v : node G) : well_formed G -> u \in vertices G -> v \in vertices G ->
  (forall k, k < bits G -> bit k u = bit k v) -> u = v.
Proof.
move=> wf uG vG same; apply: (identifiers_distinct wf) => //; apply: N.bits_inj => n.
case: (ltnP (N.to_nat n) (bits G)) => [low|high].
  have := same (if msb_first G then bits G - (N.to_nat n).+1 else N.to_nat n); rewrite /bit.
  case: (msb_first G); last by rewrite Nnat.N2Nat.id; apply.
  by rewrite (_ : N.of_nat _ = n); [apply|]; lia.
rewrite -(N.mod_small _ _ (identifiers_fit wf _ uG)) -(N.mod_small _ _ (identifiers_fit wf _ vG)).
by rewrite !N.mod_pow2_bits_high //; lia.
Qed.

Lemma default_steps G : default_epsilon G -> step_count G = 2 * bits G ^ 2.
Proof. by rewrite /step_count => -[-> ->]; rewrite addnK divn1; lia. Qed.

Section Run.
Context {G : setting} (R : run G).
Hypotheses (wf : well_formed G) (legal : legal_run R).
Local Notation b := (bits G).
Local Notation t := (step_count G).
Local Notation p := (epsilon_num G).
Local Notation q := (epsilon_den G).
Local Notation F := (final_forest R).

Lemma run_invariants i : i <= b -> invariants i (state_at R i).
Proof.
elim: i => [|i IH] lt; first exact: first_invariants.
exact: (next_invariants wf (IH (ltnW lt)) (legal lt)).
Qed.

Lemma run_inside i : i < b -> subseq (living (state_at R i)) (vertices G).
Proof. by move/ltnW/run_invariants/living_inside. Qed.

Lemma run_good i j : i < b -> j < t ->
  Step.good_step i (forest_at (R i) j) (proposals_at (R i) j) (forest_at (R i) j.+1).
Proof. by move=> lt; apply: (phase_good wf (run_inside lt) (legal lt)). Qed.

Lemma last_phase : b.-1 < b.
Proof. by rewrite prednK ?some_bit. Qed.

Lemma final_invariants : invariants b (phase_survivors F).
Proof. by have := run_invariants last_phase; rewrite {1}prednK ?some_bit. Qed.

Lemma final_is_forest : is_forest F.
Proof. exact: (phase_forest wf (run_inside last_phase) (legal last_phase)). Qed.

Lemma final_depth u : u \in clustered R -> depth F u <= 2 * t * b.
Proof.
move/(last_depth wf (run_invariants (leq_pred b)) (legal last_phase)).
by rewrite prednK ?some_bit.
Qed.

Lemma same_root u v : connected (clustered R) u v -> root_of F u = root_of F v.
Proof.
case=> k walk; have uF := within_start walk; have vF := within_end walk.
have inv := final_invariants; have forestF := final_is_forest.
apply: (same_bits wf); try exact/(mem_subseq (living_inside inv))/root_of_node.
apply: (separated inv); try exact: root_of_is_root.
have up := within_sym wf (walk_to_root forestF uF).
by eexists; apply: within_trans up (within_trans walk (walk_to_root forestF vF)).
Qed.

Lemma cluster_radius r u : u \in cluster R r -> within (cluster R r) (2 * t * b) u r.
Proof.
rewrite mem_tree => /andP[/eqP<- uF].
exact: within_weaken (walk_in_tree final_is_forest uF) (final_depth uF).
Qed.

Lemma cluster_diameter r u v :
  u \in cluster R r -> v \in cluster R r -> within (cluster R r) (4 * t * b) u v.
Proof.
move=> /cluster_radius up /cluster_radius/(within_sym wf) down.
by apply: within_weaken (within_trans up down) _; lia.
Qed.

Lemma cluster_is_component u v :
  u \in clustered R -> connected (clustered R) u v <-> v \in cluster R (root_of F u).
Proof.
move=> uF; split=> [uv|vC].
  by rewrite mem_tree (same_root uv) eqxx; case: uv => k /within_end.
eexists; apply: within_subset (cluster_diameter _ vC); last by rewrite mem_tree eqxx.
by move=> w; rewrite mem_tree => /andP[].
Qed.

Lemma component_diameter u v : connected (clustered R) u v -> within (clustered R) (4 * t * b) u v.
Proof.
move=> uv; have uF : u \in clustered R by case: uv => k /within_start.
apply: within_subset (cluster_diameter _ ((cluster_is_component v uF).1 uv)).
  by move=> w; rewrite mem_tree => /andP[].
by rewrite mem_tree eqxx.
Qed.

Lemma clusters_apart r s u v : u \in cluster R r -> v \in cluster R s -> adjacent u v -> r = s.
Proof.
rewrite !mem_tree => /andP[/eqP<- uF] /andP[/eqP<- vF] uv; apply: same_root.
by exists 1; apply: Hop uF uv (Stay _ _ _ vF).
Qed.

Lemma one_terminal u : u \in clustered R ->
  exists! r, r \in roots_of F /\ connected (clustered R) u r.
Proof.
move=> uF; exists (root_of F u); split=> [|r [+ /same_root->]].
  split; first exact: root_of_is_root final_is_forest _ uF.
  by eexists; apply: walk_to_root final_is_forest _ uF.
by rewrite mem_roots => /andP[/eqP/root_of_root].
Qed.

Lemma coverage : (q - p) * size (vertices G) <= q * size (clustered R).
Proof.
rewrite mulnBl leq_subLR -(leq_pmul2l (some_bit wf)).
by have /= := kept final_invariants; rewrite /clustered; lia.
Qed.

Lemma three_fifths : default_epsilon G -> 3 * size (vertices G) <= 5 * size (clustered R).
Proof.
case=> p1 q2; have /= := kept_sharp final_invariants; rewrite p1 q2 -/(clustered R).
have b_pos := some_bit wf; have := power_bound (leq_pmull b (isT : 0 < 2)).
have -> : 2 * (2 * b) - b = 3 * b by lia.
have : 0 < (2 * b) ^ b by rewrite expn_gt0 muln_gt0 b_pos.
move: (_ ^ b) (_ ^ b) (size _) (size _) => x y m n y_pos bound share.
rewrite -(leq_pmul2l y_pos) -(leq_pmul2l b_pos).
by have := leq_mul (leqnn (3 * b)) share; have := leq_mul (leqnn m) bound; lia.
Qed.

End Run.
