(** What one legal step does to each red tree: it grows by a factor, or is done for good. *)
From mathcomp Require Import all_ssreflect zify.
From LowDiam Require Import Rules Paths Counting Proposers Step.
Set Implicit Arguments.
Unset Strict Implicit.

(** The tree of [r] has a blue neighbour. *)
Definition exposed {G : setting} i (F : forest G) r :=
  has (fun u => has (blue i F) (neighbours u)) (tree F r).

(** A red node whose tree will never change again. *)
Definition settled {G : setting} i (F : forest G) u := red i F u && ~~ exposed i F (root_of F u).

Section Trees.
Context {G : setting} (i : nat) (F : forest G) (ps : seq (proposal G)) (F' : forest G).
Hypotheses (wf : well_formed G) (good : good_step i F ps F').
Let forestF := good_forest good.
Let step := good_legal good.
Let listed := step_proposers _ _ _ _ step.
Local Notation p := (epsilon_num G).
Local Notation a := (epsilon_den G * bits G).

Lemma count_next (P : pred G) :
  count P (nodes F') = count (fun u => P u && (u \in nodes F')) (nodes F).
Proof.
rewrite [in LHS](step_deletion _ _ _ _ step) count_filter.
by apply: eq_in_count => u uF; rewrite /= (mem_next good) uF andbT.
Qed.

Lemma tree_red r u : ~~ bit i r -> u \in tree F r -> red i F u.
Proof. by move=> rr; rewrite mem_tree /red => /andP[/eqP-> ->]; rewrite rr. Qed.

Lemma tree_kept r : ~~ bit i r -> {subset tree F r <= tree F' r}.
Proof.
move=> rr u ut; have [/red_node uF' same] := red_kept good (tree_red rr ut).
by move: ut; rewrite !mem_tree /root_of same uF' => /andP[->].
Qed.

Lemma growing_tree r : ~~ bit i r -> grows F ps r ->
  (a + p) * size (tree F r) <= a * size (tree F' r).
Proof.
move=> rr gr; suff: size (tree F r) + offered F ps r <= size (tree F' r).
  by move/(leq_mul (leqnn a)); move: gr; rewrite /grows; lia.
rewrite /offered (sum_subtrees forestF listed (good_distinct good)) !size_filter count_next.
rewrite count_disjoint => [|u uF ur /hasP[x]].
  apply: count_leq => u uF /orP[ur|/hasP[x]].
    by rewrite -mem_tree tree_kept // mem_tree ur.
  rewrite mem_filter => /andP[/eqP xr xs] cx.
  have ax : accepted x by rewrite (step_decision _ _ _ _ step) // xr.
  by rewrite (carried_root good xs ax uF cx) xr eqxx (carried_survives good uF xs cx).
rewrite mem_filter => /andP[_ xs]; apply/negP; apply: (hasPn (red_uncarried good _)) xs.
by apply: (tree_red rr); rewrite mem_tree ur.
Qed.

Lemma declining_tree r : ~~ bit i r -> ~~ grows F ps r -> tree F' r = tree F r.
Proof.
move=> rr no; rewrite {1}/tree (step_deletion _ _ _ _ step) -filter_predI.
apply: eq_in_filter => u uF /=.
have -> : ~~ deleted F ps u = (u \in nodes F') by rewrite (mem_next good) uF andbT.
apply/idP/idP=> [/andP[/eqP ur /(survivor_cases good)]|ur].
  by case=> [[_ same]|[r' <- [_]]]; [rewrite -ur /root_of same | rewrite ur (negbTE no)].
by rewrite -mem_tree tree_kept // mem_tree ur.
Qed.

Lemma declining_sealed r : ~~ bit i r -> ~~ grows F ps r -> ~~ exposed i F' r.
Proof.
move=> rr no; rewrite /exposed declining_tree //; apply/hasPn=> u /(tree_red rr) ru.
apply/hasPn=> v uv; apply/negP=> /(blue_kept good)[_ _ /hasP[]]; exists u => //.
by rewrite -/(adjacent v u) (undirected wf).
Qed.

Lemma target_exposed x : x \in ps -> exposed i F (root_of F (target x)).
Proof.
move=> xs; apply/hasP; exists (target x).
  by rewrite mem_tree eqxx (red_node (target_red good xs)).
apply/hasP; exists (proposer x); last by case/andP: (proposal_proposes listed xs).
by rewrite -/(adjacent _ _) (undirected wf) (target_adjacent good).
Qed.

Lemma sealed_no_offers r : ~~ exposed i F r -> offered F ps r = 0.
Proof.
move=> sealed; rewrite /offered (@eq_in_filter _ _ pred0) ?filter_pred0 // => x /target_exposed.
by apply: contraTF => /eqP->.
Qed.

Lemma sealed_declines r : r \in roots_of F -> ~~ exposed i F r -> ~~ grows F ps r.
Proof.
move=> /root_in_tree + /sealed_no_offers none; rewrite /grows none.
by case: (tree F r) => //= _ s _; have := epsilon_proper wf; lia.
Qed.

(** The red roots that decline. *)
Let declining := [seq r <- roots_of F | ~~ bit i r && ~~ grows F ps r].

Lemma deleted_offered :
  count (deleted F ps) (nodes F) = \sum_(r <- declining) offered F ps r.
Proof.
have -> : count (deleted F ps) (nodes F) =
    sumn [seq size (subtree F (proposer x)) | x <- ps & ~~ accepted x].
  rewrite (sum_subtrees forestF listed (good_distinct good)); apply: eq_count => u.
  by rewrite has_count count_filter -has_count; apply: eq_has => x; rewrite /= andbC.
under eq_bigr do rewrite /offered sumnE big_map big_filter big_mkcond.
rewrite exchange_big sumnE big_map [LHS]big_filter [LHS]big_mkcond /=; apply: eq_big_seq => x xs.
rewrite -big_mkcond big_const_seq iter_addn_0 (eq_count (a2 := pred1 (root_of F (target x)))).
  rewrite count_uniq_mem ?filter_uniq ?(good_distinct good) // mem_filter.
  have /andP[-> /(root_of_is_root forestF)->] := target_red good xs.
  by rewrite -(step_decision _ _ _ _ step) //; case: (accepted x); rewrite ?muln0 ?muln1.
by move=> r; rewrite /= eq_sym.
Qed.

(** The trees that settle in this step pay for the nodes that it deletes. *)
Lemma deletions_paid :
  a * count (deleted F ps) (nodes F) + p * count (settled i F) (nodes F) <=
  p * count (settled i F') (nodes F').
Proof.
have distinct : uniq declining by rewrite !filter_uniq ?(good_distinct good).
pose declines u := root_of F u \in declining.
apply: (@leq_trans (p * count declines (nodes F))); last first.
  rewrite leq_mul // count_next; apply: count_leq => u uF.
  rewrite /declines mem_filter => /andP[/andP[rr no] _].
  have [|ru' same] := red_kept (u := u) good; first by rewrite /red rr.
  by rewrite /settled ru' (red_node ru') /root_of same declining_sealed.
rewrite deleted_offered (@count_by_key _ _ (root_of F) declining (settled i F)) //; last first.
  move=> u uF /andP[/andP[rr _] sealed].
  by rewrite mem_filter rr sealed_declines ?root_of_is_root.
rewrite (@count_by_key _ _ (root_of F) declining declines) // !big_distrr -big_split /=.
rewrite big_seq [X in _ <= X]big_seq; apply: leq_sum => r rd.
have -> : count (fun u => declines u && (root_of F u == r)) (nodes F) = size (tree F r).
  by rewrite size_filter; apply: eq_count => u; rewrite andb_idl // /declines => /eqP->.
case: (boolP (exposed i F r)) => [open|/sealed_no_offers->].
  rewrite (eq_count (a2 := pred0)) ?count_pred0 => [|u].
    by move: rd; rewrite mem_filter /grows => /andP[/andP[_ +] _]; lia.
  by rewrite /settled; case: eqP => [->|]; rewrite ?open !andbF.
by rewrite muln0 leq_mul // size_filter; apply: sub_count => u /andP[].
Qed.

End Trees.
