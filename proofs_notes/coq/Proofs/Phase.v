(** The three claims about one phase. *)
From Coq Require Import BinNat.
From mathcomp Require Import all_ssreflect zify.
From LowDiam Require Import Rules Paths Counting Proposers Step Trees Bfs.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma few_vertices G : well_formed G -> size (vertices G) <= 2 ^ bits G.
Proof.
move=> wf; rewrite -(size_map (fun v => N.to_nat (identifier v))) -(size_iota 0 (2 ^ _)).
apply: uniq_leq_size => [|_ /mapP[v /(identifiers_fit wf) fit ->]].
  rewrite map_inj_in_uniq ?vertices_distinct // => u v uG vG same.
  by apply: (identifiers_distinct wf) => //; lia.
by rewrite mem_iota; lia.
Qed.

Section Phase.
Context {G : setting} (i : nat) (S : state G) (P : phase G).
Hypotheses (wf : well_formed G) (inside : subseq (living S) (vertices G)).
Hypothesis legal : legal_phase i S P.
Let bfs := phase_start _ _ _ legal.
Local Notation F := (forest_at P).
Local Notation t := (step_count G).
Local Notation p := (epsilon_num G).
Local Notation a := (epsilon_den G * bits G).

Lemma phase_nodes j : j <= t -> subseq (nodes (F j)) (living S).
Proof.
elim: j => [|j IH] lt; first by rewrite (bfs_nodes _ _ bfs).
rewrite (step_deletion _ _ _ _ (phase_steps _ _ _ legal _ lt)).
exact: subseq_trans (filter_subseq _ _) (IH (ltnW lt)).
Qed.

Lemma phase_distinct j : j <= t -> uniq (nodes (F j)).
Proof.
by move/phase_nodes/subseq_uniq; apply; apply: subseq_uniq inside (vertices_distinct wf).
Qed.

Lemma phase_forest j : j <= t -> is_forest (F j).
Proof.
elim: j => [|j IH] lt; first exact: bfs_is_forest bfs.
have le := ltnW lt.
exact: next_is_forest (GoodStep (IH le) (phase_distinct le) (phase_steps _ _ _ legal _ lt)).
Qed.

Lemma phase_good j : j < t -> good_step i (F j) (proposals_at P j) (F j.+1).
Proof.
move=> lt; have le := ltnW lt.
by split; [apply: phase_forest | apply: phase_distinct | apply: phase_steps legal _ lt].
Qed.

Lemma phase_roots j : j <= t -> {subset roots_of (F j) <= terminals S}.
Proof.
elim: j => [|j IH] lt r; first by rewrite (bfs_roots _ _ bfs).
by move/(roots_shrink (phase_good lt)); apply: IH (ltnW lt) r.
Qed.

Lemma blue_property j u : j <= t -> blue i (F j) u -> depth (F j) u = depth (F 0) u.
Proof.
elim: j => // j IH lt /(blue_kept (phase_good lt))[bu same _].
by rewrite -(IH (ltnW lt) bu) /depth same.
Qed.

Lemma red_property j u : j <= t -> red i (F j) u -> depth (F j) u <= depth (F 0) u + 2 * j.
Proof.
elim: j u => [|j IH] u lt; first by lia.
have good := phase_good lt; have le := ltnW lt.
have old := phase_forest le; have new := phase_forest lt.
have was_red v : red i (F j) v -> depth (F j.+1) v <= depth (F 0) v + 2 * j.
  by move=> rv; rewrite {1}/depth (red_kept good rv).2; apply: IH.
have first v : v \in nodes (F j) -> v \in nodes (F 0).
  by rewrite (bfs_nodes _ _ bfs); apply/mem_subseq/phase_nodes.
move=> ru; move: u {ru}(red_node ru) (ru).
apply: (forest_induction new) => [u uF' up _|u v uF' vF' up above ru].
  by rewrite {1}/depth ancestors_root.
have uF := next_node good uF'; have vF := next_node good vF'.
case: (boolP (red i (F j) u)) => [/was_red|]; first by clear; lia.
rewrite red_not_blue // negbK (depth_child new uF' up) => bu.
case: (next_parent good uF') => [[x xs [ux]]|[_]]; rewrite up.
  case=> vx; have vu : adjacent v u by rewrite (undirected wf) ux vx (target_adjacent good).
  have := bfs_layered bfs (first _ vF) (first _ uF) vu.
  by have := was_red _ (target_red good xs); rewrite -vx; clear; lia.
move/esym=> before; have bv : blue i (F j) v.
  by move: bu; rewrite /blue (root_of_child old uF before) uF vF.
have := depth_child old uF before; rewrite !(blue_property le) //.
have /above : red i (F j.+1) v by move: ru; rewrite /red (root_of_child new uF' up) uF' vF'.
by clear; lia.
Qed.

Lemma depth_property j u : j <= t -> u \in nodes (F j) -> depth (F j) u <= depth (F 0) u + 2 * j.
Proof.
move=> le uF; case: (boolP (blue i (F j) u)) => [/(blue_property le)->|]; first exact: leq_addr.
by rewrite -red_not_blue //; apply: red_property.
Qed.

(** A red tree that still touches blue has grown in every step so far. *)
Lemma exposed_is_large j r : j <= t -> r \in roots_of (F j) -> ~~ bit i r -> exposed i (F j) r ->
  (a + p) ^ j <= a ^ j * size (tree (F j) r).
Proof.
elim: j => [_ /root_in_tree|j IH lt]; first by case: (tree _ r).
have good := phase_good lt; move=> /(roots_shrink good) rF rr open.
have gr := contraLR (declining_sealed wf good rr) open.
have /(IH (ltnW lt) rF rr) := contraLR (sealed_declines wf good rF) gr.
move/(leq_mul (leqnn (a + p))); have := leq_mul (leqnn (a ^ j)) (growing_tree good rr gr).
by rewrite !expnS; move: (_ ^ j) (_ ^ j) => x y; clear; lia.
Qed.

Lemma separation u v : red i (F t) u -> blue i (F t) v -> ~~ adjacent u v.
Proof.
move=> /andP[rr uF] bv; apply/negP=> uv; set r := root_of (F t) u in rr.
have a_pos : 0 < a by have := some_bit wf; have := epsilon_proper wf; nia.
have [p_pos _] := andP (epsilon_proper wf).
have open : exposed i (F t) r.
  by apply/hasP; exists u; [rewrite mem_tree eqxx | apply/hasP; exists v].
have := exposed_is_large (leqnn t) (root_of_is_root (phase_forest (leqnn t)) uF) rr open.
have : 2 ^ bits G * a ^ t <= (a + p) ^ t.
  by rewrite /step_count (mulnC (bits G) (epsilon_den G)); apply: doubling.
move=> /leq_trans/[apply]; rewrite mulnC leq_pmul2l ?expn_gt0 ?a_pos //; apply/negP.
rewrite -ltnNge; apply: leq_trans (few_vertices wf).
apply: leq_trans (size_subseq (subseq_trans (phase_nodes (leqnn t)) inside)).
rewrite size_filter ltn_neqAle count_size andbT -all_count; apply/allPn.
by case/andP: bv => bv vF; exists v => //; apply: contraTneq bv => ->.
Qed.

Lemma deletions_so_far j : j <= t ->
  a * size (living S) <= a * size (nodes (F j)) + p * count (settled i (F j)) (nodes (F j)).
Proof.
elim: j => [|j IH] lt; first by rewrite (bfs_nodes _ _ bfs) leq_addr.
have good := phase_good lt; have := IH (ltnW lt); have := deletions_paid wf good.
have <- : count (deleted (F j) (proposals_at P j)) (nodes (F j)) + size (nodes (F j.+1)) =
    size (nodes (F j)).
  by rewrite (step_deletion _ _ _ _ (good_legal good)) size_filter count_predC.
by lia.
Qed.

Lemma sharp_deletion :
  a * size (living S) <= a * size (nodes (F t)) + p * count (red i (F t)) (nodes (F t)).
Proof.
apply: leq_trans (deletions_so_far (leqnn t)) _.
by rewrite leq_add2l leq_mul //; apply: sub_count => u /andP[].
Qed.

Lemma deleted_share :
  a * (size (nodes (F 0)) - size (nodes (F t))) <= p * count (red i (F t)) (nodes (F t)).
Proof. by rewrite mulnBr leq_subLR (bfs_nodes _ _ bfs) sharp_deletion. Qed.

Lemma kept_share : a * size (living S) <= (a + p) * size (nodes (F t)).
Proof. by apply: leq_trans sharp_deletion _; rewrite mulnDl leq_add2l leq_mul ?count_size. Qed.

End Phase.
