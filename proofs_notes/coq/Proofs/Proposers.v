(** The subtrees of the proposers are disjoint, and hold every blue node next to a red one. *)
From mathcomp Require Import all_ssreflect.
From LowDiam Require Import Rules Paths Counting.
Set Implicit Arguments.
Unset Strict Implicit.

Section Proposers.
Context {G : setting} (i : nat) (F : forest G) (ps : seq (proposal G)).
Hypothesis forestF : is_forest F.
Hypothesis listed : perm_eq (map proposer ps) (proposers i F).

Definition carries (u : G) (x : proposal G) := proposer x \in root_path F u.

Lemma blue_on_path u w : u \in nodes F -> w \in root_path F u -> blue i F w = blue i F u.
Proof. by move=> uF /(on_root_path forestF uF)[wF same]; rewrite /blue same uF wF. Qed.

Lemma mem_proposers u : (u \in map proposer ps) = proposes i F u.
Proof. by rewrite (perm_mem listed) mem_filter andb_idr // => /andP[/blue_node]. Qed.

Lemma proposal_proposes x : x \in ps -> proposes i F (proposer x).
Proof. by move=> xs; rewrite -mem_proposers map_f. Qed.

Lemma carried_blue u x : u \in nodes F -> x \in ps -> carries u x -> blue i F u.
Proof. by move=> uF /proposal_proposes/andP[+ _] /(blue_on_path uF)<-. Qed.

Lemma touching_is_carried u : blue i F u -> touches_red i F u -> has (carries u) ps.
Proof.
move=> bu tu; have uF := blue_node bu.
suff [w] : exists2 w, proposes i F w & w \in root_path F u.
  by rewrite -mem_proposers => /mapP[x xs ->] on; apply/hasP; exists x.
have : has (touches_red i F) (root_path F u) by rewrite /= tu.
move: u uF bu {tu}; apply: (forest_induction forestF) => [u uF up|u v uF vF up IH] bu.
  rewrite root_path_root //= orbF => tu; exists u; rewrite ?mem_head //.
  by rewrite /proposes bu tu ancestors_root.
have bv : blue i F v by move: bu; rewrite /blue (root_of_child forestF uF up) vF => /andP[->].
rewrite (root_path_child forestF uF up) -cat1s has_cat has_seq1.
case: (boolP (has _ (root_path F v))) => [/(IH bv)[w pw on] _|none].
  by exists w; rewrite // mem_cat on orbT.
rewrite orbF => tu; exists u; rewrite ?mem_head //.
by rewrite /proposes bu tu (ancestors_child forestF uF up).
Qed.

Lemma one_proposer_on_path v w : proposes i F v -> proposes i F w ->
  forall u, u \in nodes F -> v \in root_path F u -> w \in root_path F u -> v = w.
Proof.
case/and3P=> _ tv /hasPn top_v /and3P[_ tw /hasPn top_w].
apply: (forest_induction forestF) => [u uF up|u x uF xF up IH].
  by rewrite root_path_root // !inE => /eqP-> /eqP->.
rewrite !in_cons => /predU1P[vu|vs] /predU1P[wu|ws]; first by rewrite vu wu.
- by move: ws; rewrite -vu => /top_v; rewrite tw.
- by move: vs; rewrite -wu => /top_w; rewrite tv.
by apply: IH; rewrite -(ancestors_child forestF uF up).
Qed.

Hypothesis distinct : uniq (nodes F).

Lemma proposers_distinct : uniq (map proposer ps).
Proof. by rewrite (perm_uniq listed) filter_uniq. Qed.

Lemma one_carrier u : u \in nodes F -> {in ps &, forall x y, carries u x -> carries u y -> x = y}.
Proof.
move=> uF x y xs ys cx cy; apply: (map_injective_in proposers_distinct) => //.
by apply: one_proposer_on_path uF cx cy; apply: proposal_proposes.
Qed.

(** The subtrees of some of the proposers, counted node by node. *)
Lemma sum_subtrees (chosen : pred (proposal G)) :
  sumn [seq size (subtree F (proposer x)) | x <- ps & chosen x] =
  count (fun u => has (carries u) (filter chosen ps)) (nodes F).
Proof.
rewrite -(@sum_disjoint _ _ (fun x u => carries u x)).
- by congr sumn; apply: eq_map => x; rewrite size_filter.
- exact/filter_uniq/(map_uniq proposers_distinct).
move=> u uF x y; rewrite !mem_filter => /andP[_ xs] /andP[_ ys].
exact: one_carrier.
Qed.

End Proposers.
