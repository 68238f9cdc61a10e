(** Root paths unfold along parents, so that no later proof meets the fuel of [climb]. *)
From mathcomp Require Import all_ssreflect zify.
From LowDiam Require Import Forest Walks.
Set Implicit Arguments.
Unset Strict Implicit.

Section Paths.
Context {G : setting} (F : forest G).
Implicit Types (u v w r : G).

Lemma climb_more fuel more u :
  parent F (last u (climb F fuel u)) = None -> size fuel <= size more ->
  climb F more u = climb F fuel u.
Proof.
elim: fuel more u => [|a fuel IH] [|a' more] u //=; first by move->.
by case: (parent F u) => //= v top le; rewrite (IH more).
Qed.

Lemma ancestors_root u : parent F u = None -> ancestors F u = [::].
Proof. by rewrite /ancestors; case: (nodes F) => //= _ _ ->. Qed.

Lemma root_of_root u : parent F u = None -> root_of F u = u.
Proof. by rewrite /root_of => /ancestors_root->. Qed.

Lemma mem_roots u : (u \in roots_of F) = (parent F u == None) && (u \in nodes F).
Proof. by rewrite mem_filter. Qed.

Lemma mem_tree r u : (u \in tree F r) = (root_of F u == r) && (u \in nodes F).
Proof. by rewrite mem_filter. Qed.

Lemma red_node i u : red i F u -> u \in nodes F.
Proof. by case/andP. Qed.

Lemma blue_node i u : blue i F u -> u \in nodes F.
Proof. by case/andP. Qed.

Lemma red_not_blue i u : u \in nodes F -> red i F u = ~~ blue i F u.
Proof. by rewrite /red /blue => ->; rewrite !andbT. Qed.

(** A rank that falls along parents rules out cycles. *)
Lemma ranked_forest (rank : G -> nat) :
  (forall u v, u \in nodes F -> parent F u = Some v ->
     [/\ v \in nodes F, adjacent u v & rank v < rank u]) -> is_forest F.
Proof.
move=> falls; split=> [u v uF /(falls _ _ uF)[]|u v uF /(falls _ _ uF)[]|] //.
pose below u := count (fun w => rank w <= rank u) (nodes F).
suff top fuel u : u \in nodes F -> below u <= size fuel ->
    parent F (last u (climb F fuel u)) = None.
  by move=> u uF; apply: top uF (count_size _ _).
elim: fuel u => [|a fuel IH] u uF /=.
  by rewrite leqNgt -has_count => /hasPn/(_ u uF); rewrite leqnn.
case up: (parent F u) => [v|] //= le; have [vF _ lt] := falls _ _ uF up.
apply: IH vF _; rewrite -ltnS; apply: leq_trans le.
rewrite /below !(seq.permP (perm_to_rem uF)) /= leqnn [rank u <= _]leqNgt lt add1n ltnS.
by apply: sub_count => w /=; lia.
Qed.

Hypothesis forestF : is_forest F.

Lemma ancestors_child u v : u \in nodes F -> parent F u = Some v -> ancestors F u = root_path F v.
Proof.
move=> uF up; have := no_cycle _ forestF _ uF; rewrite /root_path /root_of /ancestors.
case: (nodes F) uF => // a fuel _; rewrite [climb _ _ u]/= up [last _ _]/= => top.
by rewrite (climb_more (more := a :: fuel) top) /=.
Qed.

Lemma root_of_child u v : u \in nodes F -> parent F u = Some v -> root_of F u = root_of F v.
Proof. by move=> uF up; rewrite /root_of (ancestors_child uF up). Qed.

Lemma depth_child u v : u \in nodes F -> parent F u = Some v -> depth F u = (depth F v).+1.
Proof. by move=> uF up; rewrite /depth (ancestors_child uF up). Qed.

Lemma root_path_child u v :
  u \in nodes F -> parent F u = Some v -> root_path F u = u :: root_path F v.
Proof. by move=> uF up; rewrite {1}/root_path (ancestors_child uF up). Qed.

Lemma root_path_root u : parent F u = None -> root_path F u = [:: u].
Proof. by rewrite /root_path => /ancestors_root->. Qed.

Lemma forest_induction (P : G -> Prop) :
  (forall u, u \in nodes F -> parent F u = None -> P u) ->
  (forall u v, u \in nodes F -> v \in nodes F -> parent F u = Some v -> P v -> P u) ->
  forall u, u \in nodes F -> P u.
Proof.
move=> top down u; have [n] := ubnP (depth F u); elim: n u => // n IH u lt uF.
case up: (parent F u) => [v|]; last exact: top.
have vF := parent_inside _ forestF _ _ uF up.
by apply: (down u v) => //; apply: IH; rewrite // -(depth_child uF up).
Qed.

Lemma on_root_path w : forall u, u \in nodes F -> w \in root_path F u ->
  w \in nodes F /\ root_of F w = root_of F u.
Proof.
apply: forest_induction => [u uF up|u v uF vF up IH].
  by rewrite root_path_root // inE => /eqP->.
by rewrite (root_path_child uF up) inE => /predU1P[->|] //; rewrite (root_of_child uF up).
Qed.

Lemma root_of_node u : u \in nodes F -> root_of F u \in nodes F.
Proof. by move=> uF; case: (on_root_path uF (mem_last u _)). Qed.

Lemma root_of_is_root u : u \in nodes F -> root_of F u \in roots_of F.
Proof. by move=> uF; rewrite mem_roots root_of_node // (no_cycle _ forestF). Qed.

Lemma root_in_tree r : r \in roots_of F -> r \in tree F r.
Proof. by rewrite mem_roots mem_tree => /andP[/eqP/root_of_root-> ->]; rewrite eqxx. Qed.

Lemma depth_bounded u : depth F u <= size (nodes F).
Proof.
rewrite /depth /ancestors; elim: (nodes F) u => //= _ fuel IH u.
by case: (parent F u) => // v; apply: IH.
Qed.

Lemma walk_in_tree : forall u, u \in nodes F ->
  within (tree F (root_of F u)) (depth F u) u (root_of F u).
Proof.
apply: forest_induction => [u uF up|u v uF vF up IH].
  by rewrite root_of_root //; apply: Stay; rewrite mem_tree root_of_root ?eqxx.
rewrite (depth_child uF up); apply: (@Hop _ _ _ _ v); first by rewrite mem_tree eqxx.
  exact: parent_adjacent up.
by rewrite (root_of_child uF up).
Qed.

Lemma walk_to_root u : u \in nodes F -> within (nodes F) (depth F u) u (root_of F u).
Proof. by move/walk_in_tree; apply: within_subset => v; rewrite mem_tree => /andP[]. Qed.

End Paths.
