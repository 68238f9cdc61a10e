(** Counting and arithmetic that know nothing of forests. *)
From mathcomp Require Import all_ssreflect zify.
Set Implicit Arguments.
Unset Strict Implicit.

Lemma count_leq (T : eqType) (a b : pred T) s : {in s, subpred a b} -> count a s <= count b s.
Proof.
move=> ab; rewrite (@eq_in_count _ a (predI a b)); first by apply: sub_count => x /andP[].
by move=> x /ab /=; case: (a x) => // ->.
Qed.

Lemma count_disjoint (T : eqType) (a b : pred T) s :
  {in s, forall x, a x -> b x -> False} -> count a s + count b s = count (predU a b) s.
Proof.
move=> apart; rewrite -count_predUI (@eq_in_count _ (predI a b) pred0) ?count_pred0 ?addn0 //.
by move=> x /apart /= no; apply/andP=> -[].
Qed.

Lemma sum_disjoint (I T : eqType) (part : I -> pred T) (xs : seq I) s :
  uniq xs -> (forall u, u \in s -> {in xs &, forall x y, part x u -> part y u -> x = y}) ->
  sumn [seq count (part x) s | x <- xs] = count (fun u => has (part^~ u) xs) s.
Proof.
elim: xs => [|x xs IH] /=; first by rewrite count_pred0.
case/andP=> fresh distinct apart; rewrite IH //.
  apply: count_disjoint => u us xu /hasP[y ys yu].
  by move: fresh; rewrite (apart u us x y) ?inE ?eqxx ?ys ?orbT.
by move=> u us y z ys zs; apply: apart; rewrite // inE ?ys ?zs orbT.
Qed.

Lemma count_by_key (I T : eqType) (key : T -> I) (keys : seq I) (a : pred T) s :
  uniq keys -> {in s, forall u, a u -> key u \in keys} ->
  count a s = \sum_(r <- keys) count (fun u => a u && (key u == r)) s.
Proof.
move=> distinct covers; rewrite -(big_map _ xpredT id) -sumnE sum_disjoint //.
  apply: eq_in_count => u us; apply/idP/hasP=> [au|[r _ /andP[]//]].
  by exists (key u); rewrite ?au ?eqxx ?covers.
by move=> u _ x y _ _ /andP[_ /eqP<-] /andP[_ /eqP].
Qed.

Lemma map_injective_in (I T : eqType) (f : I -> T) s : uniq (map f s) -> {in s &, injective f}.
Proof.
elim: s => //= a s IH /andP[fresh /IH inj] x y.
rewrite !inE => /predU1P[->|xs] /predU1P[->|ys] // same; last exact: inj.
  by rewrite same map_f in fresh.
by rewrite -same map_f in fresh.
Qed.

Lemma leq_power m n k : m <= n -> m ^ k <= n ^ k.
Proof. by case: k => // k; rewrite leq_exp2r. Qed.

Lemma bernoulli a p k : a ^ k * (a + k * p) <= (a + p) ^ k * a.
Proof.
elim: k => [|k IH]; first by rewrite !expn0; lia.
rewrite !expnS -[X in _ <= X]mulnA; apply: leq_trans (leq_mul (leqnn (a + p)) IH).
by move: (a ^ k) => x; nia.
Qed.

(** Growth by the factor 1 + p/a doubles within ceil (a/p) steps. *)
Lemma doubling a p b : 0 < a -> 0 < p ->
  let t := b * ((a + p - 1) %/ p) in 2 ^ b * a ^ t <= (a + p) ^ t.
Proof.
move=> a_pos p_pos; set k := _ %/ _; rewrite /= (mulnC b) !expnM -expnMn; apply: leq_power.
have enough : a <= k * p by have := ltn_ceil (a + p - 1) p_pos; rewrite -/k; lia.
rewrite -(leq_pmul2r a_pos); apply: leq_trans (bernoulli a p k).
by move: (a ^ k) => x; nia.
Qed.

(** (1 + 1/a)^k <= (2a + k) / (2a - k), a rational stand-in for e^(k/a). *)
Lemma power_bound a k : k <= a -> (a + 1) ^ k * (2 * a - k) <= a ^ k * (2 * a + k).
Proof.
elim: k => [|k IH] lt; first by rewrite !expn0; lia.
have {IH} := IH (ltnW lt); rewrite !expnS; move: (_ ^ k) (a ^ k) => x y IH.
have pos : 0 < 2 * a - k by lia.
have key : (a + 1) * (2 * a - k.+1) * (2 * a + k) <= a * (2 * a + k.+1) * (2 * a - k).
  have [d ->] : exists d, a = k.+1 + d by exists (a - k.+1); lia.
  have -> : 2 * (k.+1 + d) - k.+1 = k + 2 * d + 1 by lia.
  have -> : 2 * (k.+1 + d) - k = k + 2 * d + 2 by lia.
  by clear; lia.
rewrite -(leq_pmul2r pos); move: (2 * a - k) (2 * a - k.+1) IH key => m n IH key.
by have := leq_mul (leqnn ((a + 1) * n)) IH; have := leq_mul (leqnn y) key; lia.
Qed.
